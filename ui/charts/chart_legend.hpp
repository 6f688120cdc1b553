#pragma once

#include "ui/charts/chart_style.hpp"

namespace optiscope {

/// A legend in rows. Qt Charts' own keeps to one row, cuts labels short and reads them as HTML.
class ChartLegend {
public:
    ChartLegend(const Plot& plot, const ChartStyle& style, const QSizeF& room);

    double height() const { return height_; }
    void paint(QPainter& painter, double top) const;

private:
    struct Entry {
        /// Null for the entry that counts those left out.
        const Curve* curve;
        QString text;
        QRectF area;
    };

    const ChartStyle& style_;
    std::vector<Entry> entries_;
    double height_ = 0;
};

} // namespace optiscope
