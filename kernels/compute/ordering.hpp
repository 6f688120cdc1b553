#pragma once

#include "kernels/compute/portable.hpp"

namespace optiscope {

/// The one ordering of objective values: lower is better, and NaN is worse than everything else.
OPTISCOPE_PORTABLE bool isBetter(double a, double b) {
    // Without a branch, which a tournament would mispredict every other time.
    return bool(int(a == a) & int(!(a >= b))); // NOLINT(misc-redundant-expression): the test for NaN
}

/// The same with a fixed tie rule: the lower index wins.
OPTISCOPE_PORTABLE bool ranksBefore(double a, int indexA, double b, int indexB) {
    return isBetter(a, b) || (!isBetter(b, a) && indexA < indexB);
}

} // namespace optiscope
