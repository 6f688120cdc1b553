#pragma once

#include "kernels/search/method.hpp"

namespace optiscope {

/// Differential evolution (Storn and Price 1997). Differences between individuals give the steps, so they
/// shrink as the population gathers; a trial replaces its parent if it is no worse.
Method deMethod();

} // namespace optiscope
