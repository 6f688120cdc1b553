#pragma once

#include "kernels/compute/memory.hpp"

#include <cuda_runtime.h>

#include <algorithm>
#include <cstdint>

namespace optiscope::cuda {

/// Throws DeviceError, which says what was being done and what went wrong.
void check(cudaError_t status, const char* doing);

/// On the current device; not zeroed.
Memory allocateOnDevice(std::size_t bytes);

/// A queue of work on one device, which no other stream holds up.
class Stream {
public:
    explicit Stream(int device);
    ~Stream();
    Stream(const Stream&) = delete;
    Stream& operator=(const Stream&) = delete;

    int device() const { return device_; }
    int multiprocessors() const { return multiprocessors_; }
    /// Also makes the device current, since the calling thread may have used another.
    cudaStream_t use() const;

    void wait() const;
    /// These two wait, as the host's memory is not pinned.
    void upload(void* to, const void* hostFrom, std::size_t bytes) const;
    void download(void* hostTo, const void* from, std::size_t bytes) const;

    /// No more blocks than fill the device a few times over: every kernel loops over the rest.
    int blocksFor(std::int64_t wanted) const {
        return int(std::clamp<std::int64_t>(wanted, 1, 16 * multiprocessors_));
    }

    struct Shape {
        std::int64_t blocks;
        int threads;
        std::size_t sharedBytes = 0;
    };

    template <class... Parameters, class... Arguments>
    void launch(void (*kernel)(Parameters...), Shape shape, const Arguments&... arguments) const {
        cudaLaunchConfig_t config{};
        config.gridDim = dim3(blocksFor(shape.blocks));
        config.blockDim = dim3(shape.threads);
        config.dynamicSmemBytes = shape.sharedBytes;
        config.stream = use();
        check(cudaLaunchKernelEx(&config, kernel, arguments...), "starting a kernel");
    }

private:
    int device_;
    int multiprocessors_ = 0;
    cudaStream_t stream_ = nullptr;
};

/// A point in a stream's work. Until it is first recorded, waiting for it does nothing.
class Event {
public:
    explicit Event(int device);
    ~Event();
    Event(const Event&) = delete;
    Event& operator=(const Event&) = delete;

    void record(const Stream& stream) const;
    /// Later work in the stream waits; the host does not.
    void holdBack(const Stream& stream) const;
    void wait() const;

private:
    cudaEvent_t event_ = nullptr;
};

constexpr int lanesPerWarp = 32;
constexpr int threadsPerBlock = 256;

constexpr std::int64_t groupsOf(std::int64_t count, std::int64_t size) {
    return (count + size - 1) / size;
}

/// For a kernel that loops from firstItem() in steps of itemStep().
constexpr Stream::Shape threadPerItem(std::int64_t items) {
    return {groupsOf(items, threadsPerBlock), threadsPerBlock};
}
__device__ __forceinline__ int firstItem() {
    return int(blockIdx.x * blockDim.x + threadIdx.x);
}
__device__ __forceinline__ int itemStep() {
    return int(gridDim.x * blockDim.x);
}

extern __shared__ double sharedWords[];

/// The block's Shape::sharedBytes.
template <class Layout>
__device__ __forceinline__ Layout& sharedMemory() {
    return *reinterpret_cast<Layout*>(sharedWords);
}

} // namespace optiscope::cuda
