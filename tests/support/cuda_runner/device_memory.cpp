#include "tests/support/cuda_runner/runner_state.hpp"

#include <csignal>
#include <cstring>
#include <map>

#include <sys/mman.h>

namespace optiscope::runner {
namespace {

constexpr std::size_t pageBytes = 4096;
constexpr std::size_t arenaBytes = std::size_t{64} << 30;

struct DeviceBlock {
    std::size_t end = 0;
    int device = -1;
};

char* arena = nullptr;
/// The block on each page in use. A free page lies between any two blocks.
std::vector<DeviceBlock> blockOnPage;
std::map<std::size_t, DeviceBlock> blockAtOffset;
struct sigaction earlierFaultHandler;

std::size_t offsetOf(const void* address) {
    return reinterpret_cast<std::uintptr_t>(address) - reinterpret_cast<std::uintptr_t>(arena);
}

void reserveArena() {
    arena = static_cast<char*>(
        mmap(nullptr, arenaBytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0));
    struct sigaction onFault {};
    onFault.sa_flags = SA_SIGINFO;
    onFault.sa_sigaction = [](int, siginfo_t* info, void*) {
        if (isDeviceMemory(info->si_addr)) {
            breach("host code touched device memory");
        }
        sigaction(SIGSEGV, &earlierFaultHandler, nullptr);
    };
    sigaction(SIGSEGV, &onFault, &earlierFaultHandler);
}

} // namespace

void* allocateDeviceBlock(int device, std::size_t bytes) {
    if (!arena) {
        reserveArena();
    }
    // Addresses are used again only when all are free, so a stale pointer is noticed.
    if (blockAtOffset.empty()) {
        blockOnPage.clear();
    }
    blockOnPage.emplace_back();
    const std::size_t offset = blockOnPage.size() * pageBytes;
    const DeviceBlock block{offset + bytes, device};
    blockOnPage.resize(block.end / pageBytes + 1, block);
    blockAtOffset[offset] = block;
    withDeviceMemoryOpen([&] { std::memset(arena + offset, 0xff, bytes); });
    return arena + offset;
}

void freeDeviceBlock(void* block) {
    const auto found = blockAtOffset.find(offsetOf(block));
    if (found == blockAtOffset.end()) {
        breach("freeing something that is not allocated");
    }
    const auto [offset, freed] = *found;
    std::fill(&blockOnPage[offset / pageBytes], &blockOnPage[freed.end / pageBytes] + 1, DeviceBlock{});
    madvise(block, freed.end - offset, MADV_DONTNEED);
    blockAtOffset.erase(found);
}

std::size_t bytesAllocatedOn(int device) {
    std::size_t bytes = 0;
    for (const auto& [offset, block] : blockAtOffset) {
        bytes += block.device == device ? block.end - offset : 0;
    }
    return bytes;
}

std::size_t bytesAllocated() {
    const RuntimeLock lock(runtimeMutex);
    std::size_t bytes = 0;
    for (int device = 0; device < int(machine.cards.size()); ++device) {
        bytes += bytesAllocatedOn(device);
    }
    return bytes;
}

bool isDeviceMemory(const void* address) {
    return arena && offsetOf(address) < arenaBytes;
}

bool isWithinDeviceBlock(const void* address, std::size_t bytes, int device) {
    const std::size_t offset = offsetOf(address);
    const std::size_t page = offset / pageBytes;
    return page < blockOnPage.size() && blockOnPage[page].device == device &&
           offset + bytes <= blockOnPage[page].end;
}

void withDeviceMemoryOpen(const std::function<void()>& work) {
    mprotect(arena, blockOnPage.size() * pageBytes, PROT_READ | PROT_WRITE);
    work();
    mprotect(arena, blockOnPage.size() * pageBytes, PROT_NONE);
}

} // namespace optiscope::runner

inline namespace host_runner {

using namespace optiscope::runner;

cudaError_t cudaMemGetInfo(std::size_t* free, std::size_t* total) {
    return onDevice(currentDevice, [&] {
        *total = machine.cards[currentDevice].memoryBytes;
        *free = *total - std::min(*total, bytesAllocatedOn(currentDevice));
    });
}

cudaError_t cudaMalloc(void** memory, std::size_t bytes) {
    const RuntimeLock lock(runtimeMutex);
    std::size_t free = 0;
    std::size_t total = 0;
    const cudaError_t status = cudaMemGetInfo(&free, &total);
    if (status != cudaSuccess || bytes > free) {
        return reported(status != cudaSuccess ? status : cudaErrorMemoryAllocation);
    }
    ++counters.allocations;
    *memory = allocateDeviceBlock(currentDevice, bytes);
    return cudaSuccess;
}

/// NVIDIA says only that this *may* wait for work on the memory, so here it does not.
cudaError_t cudaFree(void* memory) {
    const RuntimeLock lock(runtimeMutex);
    freeDeviceBlock(memory);
    return cudaSuccess;
}

} // namespace host_runner
