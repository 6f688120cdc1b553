#pragma once

#include "kernels/search/method.hpp"

namespace optiscope {

/// L-SHADE (Tanabe and Fukunaga 2014): differential evolution that draws F and CR around values that have
/// lately succeeded, takes differences to an archive of beaten parents too, and drops its worst individuals
/// as the budget is spent.
Method lshadeMethod();

} // namespace optiscope
