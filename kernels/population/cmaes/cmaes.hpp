#pragma once

#include "kernels/search/method.hpp"

namespace optiscope {

/// The covariance matrix adaptation evolution strategy (Hansen 2016, with negative weights). It samples a
/// normal distribution, and moves, turns and stretches that towards the better samples. When it has
/// converged or is stuck, it starts again with a larger population (IPOP; Auger and Hansen 2005).
Method cmaesMethod();

} // namespace optiscope
