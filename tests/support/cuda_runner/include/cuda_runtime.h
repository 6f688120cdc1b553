#pragma once

// The part of CUDA's runtime that Optiscope uses, so that the host compiler can build the .cu files.
// NOLINTBEGIN: the names are NVIDIA's.

#include <cstddef>
#include <functional>
#include <tuple>

#define CUDART_VERSION 13000
#define __host__
#define __device__
#define __global__
#define __shared__
#define __forceinline__ inline
#define __launch_bounds__(...)

// A namespace of its own keeps these apart from the real runtime, which may be linked in as well.
inline namespace host_runner {

enum cudaError_t {
    cudaSuccess = 0,
    cudaErrorMemoryAllocation = 2,
    cudaErrorStubLibrary = 34,
    cudaErrorInsufficientDriver = 35,
    cudaErrorNoDevice = 100,
    cudaErrorInvalidDevice = 101,
    cudaErrorOperatingSystem = 304,
    cudaErrorLaunchTimeout = 702,
};
enum cudaMemcpyKind { cudaMemcpyHostToDevice = 1, cudaMemcpyDeviceToHost, cudaMemcpyDeviceToDevice };
enum cudaDeviceAttr { cudaDevAttrMultiProcessorCount = 16 };
constexpr unsigned cudaStreamNonBlocking = 1;
constexpr unsigned cudaEventDisableTiming = 2;

using cudaStream_t = struct StreamState*;
using cudaEvent_t = struct EventState*;

struct dim3 {
    dim3(unsigned x = 1, unsigned y = 1, unsigned z = 1) : x(x), y(y), z(z) {}

    unsigned x, y, z;
};

struct cudaDeviceProp {
    char name[256];
    std::size_t totalGlobalMem;
    int major;
    int minor;
    int multiProcessorCount;
};

struct cudaLaunchConfig_t {
    dim3 gridDim;
    dim3 blockDim;
    std::size_t dynamicSmemBytes;
    cudaStream_t stream;
};

const char* cudaGetErrorString(cudaError_t error);
cudaError_t cudaGetLastError();
cudaError_t cudaDriverGetVersion(int* version);
cudaError_t cudaGetDeviceCount(int* count);
cudaError_t cudaGetDeviceProperties(cudaDeviceProp* properties, int device);
cudaError_t cudaDeviceGetAttribute(int* value, cudaDeviceAttr attribute, int device);
cudaError_t cudaSetDevice(int device);

cudaError_t cudaMalloc(void** memory, std::size_t bytes);
cudaError_t cudaFree(void* memory);
cudaError_t cudaMemGetInfo(std::size_t* free, std::size_t* total);
cudaError_t cudaMemcpyAsync(void* to, const void* from, std::size_t bytes, cudaMemcpyKind kind, cudaStream_t stream);
cudaError_t cudaMemsetAsync(void* memory, int value, std::size_t bytes, cudaStream_t stream);

cudaError_t cudaStreamCreateWithFlags(cudaStream_t* stream, unsigned flags);
cudaError_t cudaStreamDestroy(cudaStream_t stream);
cudaError_t cudaStreamSynchronize(cudaStream_t stream);
cudaError_t cudaStreamWaitEvent(cudaStream_t stream, cudaEvent_t event, unsigned flags);
cudaError_t cudaEventCreateWithFlags(cudaEvent_t* event, unsigned flags);
cudaError_t cudaEventDestroy(cudaEvent_t event);
cudaError_t cudaEventRecord(cudaEvent_t event, cudaStream_t stream);
cudaError_t cudaEventSynchronize(cudaEvent_t event);

cudaError_t queueKernel(const cudaLaunchConfig_t& config, std::function<void()> thread);
/// Marks where a thread's own code starts, and with it the checks on memory.
void enterKernel();
void waitAtBarrier(int line);
double exchangeInWarp(unsigned mask, double value, unsigned fromLane);

extern dim3 threadIdx, blockIdx, blockDim, gridDim;

template <class... Parameters, class... Arguments>
cudaError_t cudaLaunchKernelEx(const cudaLaunchConfig_t* config, void (*kernel)(Parameters...), Arguments&&... arguments) {
    static_assert((sizeof(Parameters) + ... + 0) <= 4096, "a kernel's parameters are limited to 4 KB");
    static_assert((std::is_trivially_copyable_v<Parameters> && ...), "parameters are copied byte by byte");
    return queueKernel(*config, [kernel, values = std::tuple<Parameters...>(arguments...)] {
        const auto ownKernel = kernel;
        const auto ownValues = values;
        enterKernel();
        std::apply(ownKernel, ownValues);
    });
}

inline int min(int a, int b) {
    return a < b ? a : b;
}
inline double __shfl_xor_sync(unsigned mask, double value, int laneMask) {
    return exchangeInWarp(mask, value, threadIdx.x % 32 ^ laneMask);
}
inline double __shfl_up_sync(unsigned mask, double value, unsigned distance) {
    const unsigned lane = threadIdx.x % 32;
    return exchangeInWarp(mask, value, lane >= distance ? lane - distance : lane);
}

} // namespace host_runner

#define __syncthreads() waitAtBarrier(__LINE__)

// NOLINTEND
