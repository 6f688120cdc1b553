#pragma once

#include "kernels/compute/portable.hpp"

namespace optiscope {

struct Interval {
    double lower = 0;
    double upper = 0;

    bool operator==(const Interval&) const = default;
};

OPTISCOPE_PORTABLE double widthOf(Interval interval) {
    return interval.upper - interval.lower;
}

/// 0 at the lower end and 1 at the upper; the middle for an interval without width.
OPTISCOPE_PORTABLE double fractionOf(double value, Interval interval) {
    return widthOf(interval) > 0 ? (value - interval.lower) / widthOf(interval) : 0.5;
}

OPTISCOPE_PORTABLE double valueAtFraction(double fraction, Interval interval) {
    return interval.lower + fraction * widthOf(interval);
}

} // namespace optiscope
