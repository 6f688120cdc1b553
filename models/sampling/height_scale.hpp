#pragma once

#include <span>

namespace optiscope {

/// Maps function values to heights from 0 to 1, which give both the colour and the relief.
struct HeightScale {
    double lowest = 0;
    double highest = 1;
    /// Zero for a linear scale. Else heights follow log(1 + (value - lowest) / knee), which suits any sign.
    double knee = 0;

    /// Spans the finite values. Its range is never empty, even for a constant function.
    static HeightScale spanning(std::span<const double> values, bool logarithmic);

    bool isLogarithmic() const { return knee > 0; }
    double heightOf(double value) const;
    double valueAt(double height) const;
};

} // namespace optiscope
