#pragma once

#include "models/plots/plot.hpp"

namespace optiscope {

/// The curves as far as `x`, on the axes of the whole, so that nothing moves but their ends.
Plot revealedPlot(Plot plot, double x);

} // namespace optiscope
