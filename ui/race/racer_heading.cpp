#include "ui/race/racer_heading.hpp"

#include <QPainter>

namespace optiscope {

double RacerHeading::height(const QFont& font) {
    return 2.5 * QFontMetricsF(font).height();
}

void RacerHeading::paint(QPainter& painter, const QRectF& area, const ChartStyle& style) const {
    const double line = QFontMetricsF(style.font).height();
    const auto write = [&](const QRectF& row, const QFont& font, const QString& text) {
        painter.setFont(font);
        painter.setPen(style.text);
        painter.drawText(row, Qt::AlignVCenter,
                         QFontMetricsF(font).elidedText(text, Qt::ElideRight, row.width()));
    };
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(area, style.background);
    const QRectF first(area.left() + 0.7 * line, area.top() + 0.35 * line, area.width() - line, line);
    style.drawSample(painter, {first.topLeft(), QSizeF(1.8 * line, line)}, Curve::Role::Series, racer);
    QFont bold = style.font;
    bold.setBold(true);
    write(first.adjusted(2.2 * line, 0, 0, 0), bold, label);
    write(first.translated(0, 1.1 * line), style.font, standing);
}

} // namespace optiscope
