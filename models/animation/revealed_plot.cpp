#include "models/animation/revealed_plot.hpp"

namespace optiscope {
namespace {

void cutCurveAt(QList<QPointF>& points, double x, bool isLine) {
    const auto kept =
        std::ranges::find_if(points, [x](QPointF point) { return point.x() > x; }) - points.begin();
    if (isLine && kept > 0 && kept < points.size()) {
        const QPointF from = points[kept - 1];
        const QPointF along = points[kept] - from;
        points[kept] = from + along * ((x - from.x()) / along.x());
        points.resize(kept + 1);
    } else {
        points.resize(kept);
    }
}

} // namespace

Plot revealedPlot(Plot plot, double x) {
    using enum Curve::Role;
    for (Curve& curve : plot.curves) {
        const bool isLine = curve.role != Marks && curve.role != Dots && curve.role != Specks;
        cutCurveAt(curve.points, x, isLine);
        cutCurveAt(curve.lowerEdge, x, isLine);
    }
    return plot;
}

} // namespace optiscope
