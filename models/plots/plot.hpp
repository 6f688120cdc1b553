#pragma once

#include "models/plots/plot_axis.hpp"

#include <QList>
#include <QRectF>

#include <optional>

namespace optiscope {

struct Curve {
    /// What it means. The chart gives each a look that also tells it apart in greyscale.
    /// Series, their SeriesBands and Marks are equals, told apart by their style. So are thin
    /// solid Traces and tiny Specks, which may have thousands of points.
    enum class Role {
        Main,
        Secondary,
        Band,
        Auxiliary,
        Comparison,
        Dots,
        Series,
        SeriesBand,
        SeriesMember,
        Marks,
        Trace,
        Specks
    };

    /// Plain text. Without one the curve stays out of the legend.
    QString label;
    Role role = Role::Main;
    /// As placed by the axes. An Auxiliary curve belongs to the right-hand axis.
    QList<QPointF> points = {};
    /// Only for a Band, whose upper edge is `points`.
    QList<QPointF> lowerEdge = {};
    /// Tells curves of one role apart.
    int style = 0;

    bool isPainted() const { return role >= Role::SeriesMember; }
    bool isBand() const { return role == Role::Band || role == Role::SeriesBand; }
};

/// A shape between two corners, as placed by the axes.
struct Patch {
    /// A Span is a wash, a Bar a thick Line, and a Cell part of a heat map. A Flag is an upright
    /// line that marks an event.
    enum class Kind { Span, Box, Line, Bar, Cell, Label, Flag };

    Kind kind;
    QRectF area;
    /// Of a series; -1 for the colour of text.
    int style = -1;
    /// Plain text, of a Cell, a Label or a Flag.
    QString text = {};
    /// Of a Cell, from 0 for dark to 1 for light.
    double shade = 0;
    Qt::Alignment alignment = Qt::AlignLeft;
};

/// A chart's content, with nothing about how it is drawn.
struct Plot {
    /// Plain text.
    QString title;
    PlotAxis x;
    PlotAxis y;
    std::optional<PlotAxis> right;
    std::vector<Curve> curves;
    std::vector<Patch> patches = {};
};

} // namespace optiscope
