#include "kernels/compute/device.hpp"

#include <cuda_runtime.h>

namespace optiscope {
namespace {

std::string cudaVersionText(int version) {
    return std::to_string(version / 1000) + '.' + std::to_string(version % 1000 / 10);
}

std::string capabilityText(int capability) {
    return std::to_string(capability / 10) + '.' + std::to_string(capability % 10);
}

std::string whyNoDevices(cudaError_t status) {
    int driver = 0;
    cudaDriverGetVersion(&driver);
    if (driver == 0 || status == cudaErrorStubLibrary) {
        return "no NVIDIA driver is installed";
    }
    if (status == cudaErrorInsufficientDriver) {
        return "the NVIDIA driver is too old: it supports CUDA " + cudaVersionText(driver) +
               ", and this program was built with CUDA " + cudaVersionText(CUDART_VERSION);
    }
    if (status == cudaSuccess || status == cudaErrorNoDevice) {
        return "the NVIDIA driver finds no card";
    }
    return "the NVIDIA driver failed to start: " + std::string(cudaGetErrorString(status));
}

DeviceInfo describeDevice(int device) {
    cudaDeviceProp properties{};
    if (const cudaError_t status = cudaGetDeviceProperties(&properties, device); status != cudaSuccess) {
        cudaGetLastError();
        return {.name = "unknown card",
                .fault = "the card does not answer: " + std::string(cudaGetErrorString(status))};
    }
    DeviceInfo info{properties.name,
                    double(properties.totalGlobalMem),
                    properties.major * 10 + properties.minor,
                    properties.multiProcessorCount,
                    {}};
    if (info.capability < OPTISCOPE_LEAST_CAPABILITY) {
        info.fault = info.name + " is too old: it has compute capability " + capabilityText(info.capability) +
                     ", and this build needs " + capabilityText(OPTISCOPE_LEAST_CAPABILITY) +
                     "; a build with CUDA 12 can serve cards from 5.0";
    }
    return info;
}

} // namespace

DeviceSurvey surveyCudaDevices() {
    int count = 0;
    const cudaError_t status = cudaGetDeviceCount(&count);
    if (status != cudaSuccess || count == 0) {
        cudaGetLastError();
        return {{}, whyNoDevices(status)};
    }
    DeviceSurvey survey;
    for (int device = 0; device < count; ++device) {
        survey.devices.push_back(describeDevice(device));
    }
    return survey;
}

} // namespace optiscope
