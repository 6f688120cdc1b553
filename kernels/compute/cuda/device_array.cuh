#pragma once

#include "kernels/compute/cuda/runtime.cuh"
#include "kernels/compute/device_array.hpp"

#include <mutex>
#include <vector>

namespace optiscope {

struct DeviceArray {
    DeviceArray(int device, std::size_t capacity);
    ~DeviceArray();

    double* data() const { return static_cast<double*>(memory.get()); }

    int device;
    std::size_t capacity;
    /// Recorded after the writer's last kernel; a reader's stream waits for it.
    cuda::Event written;
    /// Recorded after a reader's last kernel, so that the memory is not used again too soon.
    cuda::Event read;
    Memory memory;
};

namespace cuda {

/// Hands out arrays and takes them back: freeing device memory can stall every stream.
class ArrayPool {
public:
    /// Work queued in `stream` from now on may write `count` doubles to it.
    std::shared_ptr<DeviceArray> take(const Stream& stream, std::size_t count);

private:
    /// Arrays can outlive the pool, and come back on any thread.
    struct Shelf {
        std::mutex mutex;
        std::vector<std::unique_ptr<DeviceArray>> arrays;
    };

    std::shared_ptr<Shelf> shelf_ = std::make_shared<Shelf>();
};

} // namespace cuda
} // namespace optiscope
