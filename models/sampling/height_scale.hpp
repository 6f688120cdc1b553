#pragma once

#include "kernels/compute/scalar.hpp"

#include <span>

namespace optiscope {

/// Maps function values to heights from 0 to 1, which give both the colour and the relief.
struct HeightScale {
    /// Stands for a value that is not finite. Any blend of it with heights is still negative.
    static constexpr float hole = -1e6F;

    double lowest = 0;
    double highest = 1;
    /// Zero for a linear scale. Else heights follow log(1 + (value - lowest) / knee), which suits any sign.
    double knee = 0;

    /// Spans the finite values. Its range is never empty, even for a constant function.
    static HeightScale spanning(std::span<const double> values, bool logarithmic);

    OPTISCOPE_PORTABLE bool isLogarithmic() const { return knee > 0; }
    OPTISCOPE_PORTABLE double heightOf(double value) const {
        const double above = lesser(highest, greater(lowest, value)) - lowest;
        return isLogarithmic() ? ::log1p(above / knee) / ::log1p((highest - lowest) / knee)
                               : above / (highest - lowest);
    }
    OPTISCOPE_PORTABLE float drawnHeightOf(double value) const {
        return absolute(value) < HUGE_VAL ? float(heightOf(value)) : hole;
    }
    double valueAt(double height) const;
};

} // namespace optiscope
