#pragma once

#include "kernels/population/population_view.hpp"

namespace optiscope {

/// Bookkeeping between sweeps, done where the population is so that a GPU need not wait for the host.
/// A back end calls task(item) for each item, in any order or all at once.
struct TaskBase {
    int items;
};

} // namespace optiscope
