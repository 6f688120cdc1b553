#pragma once

#include "kernels/compute/cpu/per_instruction_set.hpp"
#include "kernels/population/population_view.hpp"

// Rows are padded to whole vectors. A library's matrix product would sum in an order that depends on the
// processor's caches, and a saved run would then depend on the machine.
namespace optiscope {

// sum += Σ factors[k] · rows.row(k), for k = 0 … count - 1 in that order.
OPTISCOPE_PER_INSTRUCTION_SET(void addRows(const Rows& rows, const double* factors, int count, int length,
                                           double* sum))

// Standard normal numbers: number d comes from block d of the individual's stream.
OPTISCOPE_PER_INSTRUCTION_SET(void drawNormals(const RandomStream& stream, int individual, int length,
                                               double* normals))

} // namespace optiscope
