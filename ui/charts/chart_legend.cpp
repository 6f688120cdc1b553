#include "ui/charts/chart_legend.hpp"

#include <QFontMetricsF>
#include <QPainter>

namespace optiscope {
namespace {

constexpr double legendSampleWidth = 24;
constexpr double legendTextIndent = legendSampleWidth + 5;
constexpr double legendGap = 12;
constexpr double legendMargin = 6;

} // namespace

ChartLegend::ChartLegend(const Plot& plot, const ChartStyle& style, double width) : style_(style) {
    const QFontMetricsF metrics(style.font);
    const double room = width - 2 * legendMargin;
    const double rowHeight = metrics.height() + 2;
    std::size_t rowStart = 0;
    double used = 0;
    const auto endRow = [&] {
        for (; rowStart < entries_.size(); ++rowStart) {
            entries_[rowStart].area.translate((width - used + legendGap) / 2, 0);
        }
        used = 0;
        height_ += rowHeight;
    };
    for (const Curve& curve : plot.curves) {
        const QString text = metrics.elidedText(curve.label, Qt::ElideMiddle, room - legendTextIndent);
        const double entryWidth = legendTextIndent + metrics.horizontalAdvance(text);
        if (used > 0 && used + entryWidth > room) {
            endRow();
        }
        entries_.push_back({&curve, text, QRectF(used, height_, entryWidth, rowHeight)});
        used += entryWidth + legendGap;
    }
    endRow();
    height_ += legendMargin;
}

void ChartLegend::paint(QPainter& painter, double top) const {
    for (const Entry& entry : entries_) {
        const QRectF area = entry.area.translated(0, top);
        style_.drawSample(painter, QRectF(area.topLeft(), QSizeF(legendSampleWidth, area.height())),
                          entry.curve->role, entry.curve->style);
        painter.setPen(style_.text);
        painter.drawText(area.adjusted(legendTextIndent, 0, 0, 0), Qt::AlignVCenter | Qt::TextDontClip,
                         entry.text);
    }
}

} // namespace optiscope
