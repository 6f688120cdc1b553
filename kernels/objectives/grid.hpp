#pragma once

#include "kernels/compute/scalar.hpp"
#include "kernels/objectives/interval.hpp"

namespace optiscope {

/// Evenly spaced values of one variable, the first and last on the ends of the range.
struct GridAxis {
    /// -1 for the second axis of a problem with one variable.
    int variable;
    Interval range;
    int samples;

    OPTISCOPE_PORTABLE double at(int sample) const {
        return lesser(valueAtFraction(sample / greater(samples - 1.0, 1.0), range), range.upper);
    }
};

/// Samples in the plane of two variables, row after row.
struct Grid {
    GridAxis x;
    GridAxis y;

    OPTISCOPE_PORTABLE int size() const { return x.samples * y.samples; }
};

} // namespace optiscope
