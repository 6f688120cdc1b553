#include "kernels/objectives/cuda/device_function.cuh"

#include "kernels/compute/device.hpp"

namespace optiscope::cuda {

std::unique_ptr<DeviceFunction> makeDeviceFunction(const Problem& problem, const Stream& /*stream*/,
                                                   int /*population*/, Mapping /*mapping*/) {
    throw DeviceError(problem.title + " can be evaluated on the CPU only");
}

} // namespace optiscope::cuda
