#pragma once

#include "kernels/compute/cpu/per_instruction_set.hpp"
#include "kernels/population/population_view.hpp"

namespace optiscope {

// Adds, for each coordinate, the members' offsets from `origin` to `sums` and their squares to `squares`.
OPTISCOPE_PER_INSTRUCTION_SET(void sumOffsets(const PopulationView& population, const Member* members,
                                              const double* origin, double* sums, double* squares))

} // namespace optiscope
