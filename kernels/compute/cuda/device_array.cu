#include "kernels/compute/cuda/device_array.cuh"

#include "kernels/compute/device.hpp"

namespace optiscope {

DeviceArray::DeviceArray(int device, std::size_t capacity)
    : device(device), capacity(capacity), written(device), read(device),
      memory(cuda::allocateOnDevice(capacity * sizeof(double))) {}

DeviceArray::~DeviceArray() {
    try {
        written.wait();
        read.wait();
    } catch (const DeviceError&) {
        // A lost device runs nothing, so its memory is free to go.
    }
}

int deviceOf(const DeviceArray& array) {
    return array.device;
}

std::shared_ptr<DeviceArray> cuda::ArrayPool::take(const Stream& stream, std::size_t count) {
    std::unique_ptr<DeviceArray> array;
    if (const std::scoped_lock lock(shelf_->mutex); !shelf_->arrays.empty()) {
        array = std::move(shelf_->arrays.back());
        shelf_->arrays.pop_back();
    }
    if (!array || array->capacity < count) {
        array.reset();
        array = std::make_unique<DeviceArray>(stream.device(), count);
    }
    array->read.holdBack(stream);
    return {array.release(), [shelf = shelf_](DeviceArray* returned) {
                const std::scoped_lock lock(shelf->mutex);
                shelf->arrays.emplace_back(returned);
            }};
}

} // namespace optiscope
