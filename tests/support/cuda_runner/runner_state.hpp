#pragma once

#include "tests/support/cuda_runner/runner.hpp"

#include <cuda_runtime.h>

#include <mutex>

// What the runner's parts share. All of it is guarded by runtimeMutex.
namespace optiscope::runner {

inline std::recursive_mutex runtimeMutex;
inline Machine machine;
inline Counters counters;
inline thread_local int currentDevice = 0;

using RuntimeLock = std::scoped_lock<std::recursive_mutex>;

[[noreturn]] void breach(const std::string& rule);
/// Remembers an error for cudaGetLastError.
cudaError_t reported(cudaError_t status);
/// Runs `call` under the lock, unless the device is lost.
cudaError_t onDevice(int device, const std::function<void()>& call);

// device_memory.cpp

void* allocateDeviceBlock(int device, std::size_t bytes);
void freeDeviceBlock(void* block);
std::size_t bytesAllocatedOn(int device);
bool isDeviceMemory(const void* address);
bool isWithinDeviceBlock(const void* address, std::size_t bytes, int device);
/// At all other times, touching device memory faults.
void withDeviceMemoryOpen(const std::function<void()>& work);

// access_checks.cpp

struct ThreadLimits {
    int device;
    const char* stackBegin;
    const char* stackEnd;
    std::size_t sharedBytes;
};

/// The limits of the CUDA thread now running, or null in host code.
inline thread_local const ThreadLimits* runningThread = nullptr;

inline constexpr std::size_t maxSharedBytes = 48 * 1024;

void beginBlockChecks();
void passBarrier();
void endBlockChecks();

// block_scheduler.cpp

void runKernel(int device, const cudaLaunchConfig_t& config, const std::function<void()>& thread);

// streams.cpp

int deviceOf(cudaStream_t stream);
/// Runs what is queued, without counting it as a wait of the host.
void drain(cudaStream_t stream);

} // namespace optiscope::runner
