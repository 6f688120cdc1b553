#pragma once

#include "kernels/objectives/interval.hpp"

#include <QPointF>

namespace optiscope {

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
