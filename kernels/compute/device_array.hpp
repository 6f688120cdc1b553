#pragma once

namespace optiscope {

/// Numbers on a CUDA device, which stay as they are while anybody holds the array.
/// Defined in cuda/device_array.cuh; code that is not CUDA only passes it on.
struct DeviceArray;

int deviceOf(const DeviceArray& array);

} // namespace optiscope
