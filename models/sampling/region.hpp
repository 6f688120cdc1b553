#pragma once

#include "kernels/objectives/function_catalogue.hpp"

#include <QPointF>

namespace optiscope {

inline double widthOf(Interval interval) {
    return interval.upper - interval.lower;
}

/// 0 at the lower end and 1 at the upper; the middle for an interval without width.
inline double fractionOf(double value, Interval interval) {
    return widthOf(interval) > 0 ? (value - interval.lower) / widthOf(interval) : 0.5;
}

inline double valueAtFraction(double fraction, Interval interval) {
    return interval.lower + fraction * widthOf(interval);
}

/// A rectangle in the plane of two variables.
struct Region {
    Interval x{0, 1};
    Interval y{0, 1};

    QPointF toUnit(QPointF point) const { return {fractionOf(point.x(), x), fractionOf(point.y(), y)}; }
    QPointF fromUnit(QPointF unit) const {
        return {valueAtFraction(unit.x(), x), valueAtFraction(unit.y(), y)};
    }

    bool operator==(const Region&) const = default;
};

} // namespace optiscope
