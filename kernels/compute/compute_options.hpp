#pragma once

#include "kernels/compute/cpu/instruction_set.hpp"

namespace optiscope {

/// Where a run is computed. None of this changes its numbers.
struct ComputeOptions {
    /// At most this many; 0 for all cores.
    int threads = 0;
    InstructionSet instructionSet = bestInstructionSet();

    bool operator==(const ComputeOptions&) const = default;
};

} // namespace optiscope
