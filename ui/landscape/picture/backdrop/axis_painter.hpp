#pragma once

#include "ui/landscape/picture/backdrop/axis_ticks.hpp"
#include "ui/landscape/picture/scene/picture_style.hpp"

#include <functional>

namespace optiscope {

/// The pixel of each fraction of an axis; under perspective they are not evenly spaced.
using AxisPath = std::function<QPointF(double)>;

/// Paints an axis at any angle, with its ticks, labels and title on the side that `outward` points to.
void paintAxis(QPainter& painter, const PictureStyle& style, const AxisTicks& axis, const AxisPath& path,
               QPointF outward);

} // namespace optiscope
