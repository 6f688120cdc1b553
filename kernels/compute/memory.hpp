#pragma once

#include <cstddef>
#include <memory>

namespace optiscope {

/// A block on the host or on a device, which knows how to free itself.
using Memory = std::unique_ptr<void, void (*)(void*)>;

/// Zeroed, and aligned to a cache line. Throws std::bad_alloc.
Memory allocateOnHost(std::size_t bytes);

/// What this process can have at most: the machine's memory, or a lower limit set on the process.
double hostMemoryLimit();

} // namespace optiscope
