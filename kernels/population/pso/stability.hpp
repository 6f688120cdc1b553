#pragma once

#include "kernels/search/parameter_map.hpp"

namespace optiscope {

/// Where a particle with this inertia and these pulls, each times its own uniform number, lies in the plane
/// of ω and the total pull φ. While its best points stand still, its mean settles for φ < 4(1 + ω) (Trelea
/// 2003), and its variance too for φ < (1 − ω²) / ((1 − ω)/4 + (1 + ω)k), where k φ² is the variance of the
/// total pull. Two equal pulls make that 24(1 − ω²) / (7 − 5ω) (Poli 2009).
ParameterMap stabilityMap(double inertia, const std::vector<double>& pulls);

} // namespace optiscope
