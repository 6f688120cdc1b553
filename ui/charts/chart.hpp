#pragma once

#include "ui/charts/chart_style.hpp"

#include <memory>

namespace optiscope {

/// Draws a Plot with any painter. This is the only class that uses Qt Charts.
class Chart {
public:
    explicit Chart(ChartStyle style);
    ~Chart();

    /// Returns the area between the axes.
    QRectF paint(QPainter& painter, const QSizeF& size, const Plot& plot);

    /// What the title and the legend take of the height.
    static double captionHeight(const Plot& plot, const ChartStyle& style, double width);

private:
    class Scene;

    ChartStyle style_;
    std::unique_ptr<Scene> scene_;
};

} // namespace optiscope
