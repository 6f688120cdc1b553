#include "kernels/compute/memory.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <fstream>

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

namespace optiscope {

Memory allocateOnHost(std::size_t bytes) {
    constexpr std::size_t hugePage = std::size_t{2} << 20;
    const std::size_t alignment = bytes >= hugePage ? hugePage : 64;
    const std::size_t rounded = (std::max<std::size_t>(bytes, 1) + alignment - 1) / alignment * alignment;
    Memory memory(std::aligned_alloc(alignment, rounded), std::free);
    if (!memory) {
        throw std::bad_alloc();
    }
#ifdef MADV_HUGEPAGE
    // DE and GA read random rows, which with small pages misses the TLB every time.
    if (alignment == hugePage) {
        madvise(memory.get(), rounded, MADV_HUGEPAGE);
    }
#endif
    std::memset(memory.get(), 0, bytes);
    return memory;
}

double hostMemoryLimit() {
    double limit = double(sysconf(_SC_PHYS_PAGES)) * double(sysconf(_SC_PAGE_SIZE));
    if (rlimit addressSpace{}; getrlimit(RLIMIT_AS, &addressSpace) == 0) {
        limit = std::min(limit, double(addressSpace.rlim_cur));
    }
    for (const char* path : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
        if (double container = 0; std::ifstream(path) >> container) {
            limit = std::min(limit, container);
        }
    }
    return limit;
}

} // namespace optiscope
