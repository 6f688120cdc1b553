// The .cu files are compiled with GCC's kernel-address instrumentation, which calls the functions at the
// end of this file before every load and store.

#include "tests/support/cuda_runner/runner_state.hpp"

#include <algorithm>
#include <cstring>
#include <map>
#include <set>
#include <utility>

// From the linker: the program's code and constants lie between these.
extern "C" char __executable_start[], __data_start[]; // NOLINT

namespace optiscope::cuda {

alignas(16) double sharedWords[runner::maxSharedBytes / sizeof(double)];

} // namespace optiscope::cuda

namespace optiscope::runner {
namespace {

constexpr unsigned severalThreads = ~0U;

/// Who has used a word of shared memory since the last barrier.
struct SharedUse {
    std::uint64_t interval = 0;
    unsigned thread = 0;
    bool written = false;
};

SharedUse sharedUses[maxSharedBytes / 4];
std::uint64_t barrierInterval = 1;

/// The n-th time that the lanes of a warp reach one instruction, they make one request together.
using Instruction = const void*;
std::map<std::pair<unsigned, Instruction>, int> visitsOfThread;
std::map<std::tuple<unsigned, Instruction, int>, std::map<std::uintptr_t, std::size_t>> requestsOfWarp;

bool lies(const void* address, std::size_t bytes, const void* begin, std::size_t length) {
    const std::size_t offset =
        reinterpret_cast<std::uintptr_t>(address) - reinterpret_cast<std::uintptr_t>(begin);
    return offset < length && offset + bytes <= length;
}

bool isBuiltInVariable(const void* address) {
    return address == &threadIdx || address == &blockIdx || address == &blockDim || address == &gridDim;
}

void checkForRace(const char* address, std::size_t bytes, bool writes) {
    const std::size_t offset = address - reinterpret_cast<const char*>(cuda::sharedWords);
    for (std::size_t word = offset / 4; word * 4 < offset + bytes; ++word) {
        SharedUse& use = sharedUses[word];
        if (use.interval != barrierInterval) {
            use = {barrierInterval, threadIdx.x, false};
        }
        use.thread = use.thread == threadIdx.x ? use.thread : severalThreads;
        use.written = use.written || writes;
        if (use.written && use.thread == severalThreads) {
            breach("two threads race on shared memory; a barrier is missing");
        }
    }
}

void checkAccess(const char* address, std::size_t bytes, bool writes, Instruction instruction) {
    const ThreadLimits* thread = runningThread;
    if (!thread || (address >= thread->stackBegin && address < thread->stackEnd) ||
        (!writes && isBuiltInVariable(address))) {
        return;
    }
    runningThread = nullptr;
    if (isWithinDeviceBlock(address, bytes, thread->device)) {
        if (machine.countsSectors) {
            const int visit = visitsOfThread[{threadIdx.x, instruction}]++;
            requestsOfWarp[{threadIdx.x / 32, instruction, visit}]
                          [reinterpret_cast<std::uintptr_t>(address)] = bytes;
        }
    } else if (lies(address, bytes, cuda::sharedWords, thread->sharedBytes)) {
        checkForRace(address, bytes, writes);
    } else if (writes || !lies(address, bytes, __executable_start, __data_start - __executable_start)) {
        const bool nearItsOwn =
            isDeviceMemory(address) || lies(address, 1, cuda::sharedWords, maxSharedBytes);
        breach("thread " + std::to_string(threadIdx.x) + " of block " + std::to_string(blockIdx.x) +
               (writes ? " writes " : " reads ") + (nearItsOwn ? "out of bounds" : "host memory"));
    }
    runningThread = thread;
}

} // namespace

void beginBlockChecks() {
    passBarrier();
    // Shared memory starts undefined; these bits are a NaN.
    std::memset(cuda::sharedWords, 0xff, sizeof cuda::sharedWords);
}

void passBarrier() {
    ++barrierInterval;
}

void endBlockChecks() {
    for (const auto& [request, accesses] : requestsOfWarp) {
        if (accesses.size() == 1) {
            continue;
        }
        std::set<std::uintptr_t> sectors;
        for (const auto& [address, bytes] : accesses) {
            counters.bytesRequested += std::int64_t(bytes);
            sectors.insert({address / 32, (address + bytes - 1) / 32});
        }
        counters.bytesInSectors += 32 * std::int64_t(sectors.size());
    }
    visitsOfThread.clear();
    requestsOfWarp.clear();
}

// NOLINTBEGIN: the names are the compiler's.
#define OPTISCOPE_ACCESS_HOOKS(suffix, bytes, ...)                                                           \
    void __asan_load##suffix##_noabort(const char* address __VA_ARGS__) {                                    \
        checkAccess(address, bytes, false, __builtin_return_address(0));                                     \
    }                                                                                                        \
    void __asan_store##suffix##_noabort(const char* address __VA_ARGS__) {                                   \
        checkAccess(address, bytes, true, __builtin_return_address(0));                                      \
    }

extern "C" {
OPTISCOPE_ACCESS_HOOKS(1, 1, )
OPTISCOPE_ACCESS_HOOKS(2, 2, )
OPTISCOPE_ACCESS_HOOKS(4, 4, )
OPTISCOPE_ACCESS_HOOKS(8, 8, )
OPTISCOPE_ACCESS_HOOKS(16, 16, )
OPTISCOPE_ACCESS_HOOKS(N, bytes, , std::size_t bytes)
void __asan_handle_no_return() {}
void __asan_before_dynamic_init(const char*) {}
void __asan_after_dynamic_init() {}
}
// NOLINTEND

} // namespace optiscope::runner
