#pragma once

#include "kernels/compute/cpu/per_instruction_set.hpp"
#include "kernels/formula/code.hpp"

#include <cstddef>

namespace optiscope::formula {

/// Each instruction works on up to this many vectors, which spreads the cost of interpreting it.
inline constexpr int packsPerSlot = 64;
/// Not a power of two, so that the processor does not mistake one slot's addresses for another's.
inline constexpr int slotStride = packsPerSlot + 5;

/// A point for each lane, or one point and a row of inputs for each lane.
struct VectorJob {
    Code code;
    int dimension;
    int count;
    /// `count` padded points, or null.
    const double* const* rows;
    /// When `rows` is null.
    const double* point;
    const double* const* inputs;
    double* values;
    /// scratchDoubles(dimension), aligned to a cache line.
    double* scratch;
};

constexpr std::size_t scratchDoubles(int dimension) {
    return std::size_t(rowAlignment) * (slotStride * maxStackDepth + 256 + paddedLength(dimension));
}

} // namespace optiscope::formula

namespace optiscope {

OPTISCOPE_PER_INSTRUCTION_SET(void runFormula(const formula::VectorJob& job))

} // namespace optiscope
