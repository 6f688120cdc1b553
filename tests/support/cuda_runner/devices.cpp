#include "tests/support/cuda_runner/runner_state.hpp"

#include <cstdio>
#include <cstdlib>
#include <utility>

namespace optiscope::runner {
namespace {

thread_local cudaError_t lastError = cudaSuccess;

bool cardExists(int device) {
    return device >= 0 && device < int(machine.cards.size());
}

} // namespace

void breach(const std::string& rule) {
    std::fprintf(stderr, "CUDA runner: %s\n", rule.c_str());
    std::_Exit(EXIT_FAILURE);
}

cudaError_t reported(cudaError_t status) {
    return status == cudaSuccess ? status : lastError = status;
}

cudaError_t onDevice(int device, const std::function<void()>& call) {
    const RuntimeLock lock(runtimeMutex);
    if (!cardExists(device) || machine.cards[device].lost) {
        return reported(cardExists(device) ? cudaErrorLaunchTimeout : cudaErrorInvalidDevice);
    }
    call();
    return cudaSuccess;
}

Schedule defaultSchedule() {
    const char* setting = std::getenv("OPTISCOPE_RUNNER_SCHEDULE");
    const std::string name = setting ? setting : "";
    return name == "forward"    ? Schedule::Forward
           : name == "backward" ? Schedule::Backward
                                : Schedule::Shuffled;
}

void setMachine(const Machine& wanted) {
    const RuntimeLock lock(runtimeMutex);
    machine = wanted;
}

Counters takeCounters() {
    const RuntimeLock lock(runtimeMutex);
    return std::exchange(counters, {});
}

} // namespace optiscope::runner

inline namespace host_runner {

using namespace optiscope::runner;

const char* cudaGetErrorString(cudaError_t error) {
    return error == cudaErrorLaunchTimeout ? "the launch timed out" : "the call is not possible here";
}

cudaError_t cudaGetLastError() {
    return std::exchange(lastError, cudaSuccess);
}

cudaError_t cudaDriverGetVersion(int* version) {
    const RuntimeLock lock(runtimeMutex);
    *version = machine.driverVersion;
    return cudaSuccess;
}

cudaError_t cudaGetDeviceCount(int* count) {
    const RuntimeLock lock(runtimeMutex);
    if (machine.driverVersion < CUDART_VERSION || machine.cards.empty()) {
        return reported(machine.driverVersion < CUDART_VERSION ? cudaErrorInsufficientDriver
                                                               : cudaErrorNoDevice);
    }
    *count = int(machine.cards.size());
    return cudaSuccess;
}

cudaError_t cudaGetDeviceProperties(cudaDeviceProp* properties, int device) {
    return onDevice(device, [&] {
        const Card& card = machine.cards[device];
        *properties = {
            {}, card.memoryBytes, card.capability / 10, card.capability % 10, card.multiprocessors};
        card.name.copy(properties->name, sizeof properties->name - 1);
    });
}

cudaError_t cudaDeviceGetAttribute(int* value, cudaDeviceAttr, int device) {
    return onDevice(device, [&] { *value = machine.cards[device].multiprocessors; });
}

cudaError_t cudaSetDevice(int device) {
    return onDevice(device, [&] { currentDevice = device; });
}

} // namespace host_runner
