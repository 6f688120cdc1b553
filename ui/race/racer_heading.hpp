#pragma once

#include "ui/charts/chart_style.hpp"

class QPainter;

namespace optiscope {

/// What stands above a racer's picture: its line in the chart, its name and how it is doing.
struct RacerHeading {
    int racer = 0;
    QString label = {};
    QString standing = {};

    static double height(const QFont& font);
    void paint(QPainter& painter, const QRectF& area, const ChartStyle& style) const;
};

} // namespace optiscope
