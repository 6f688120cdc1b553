#pragma once

#include <QString>

#include <vector>

namespace optiscope {

/// An axis with its ticks. Positions on a logarithmic one are powers of ten. Its texts are HTML.
struct PlotAxis {
    struct Tick {
        double position = 0;
        QString label;

        bool operator==(const Tick&) const = default;
    };

    QString title;
    double lower = 0;
    double upper = 1;
    bool logarithmic = false;
    std::vector<Tick> ticks = {};

    /// From round number to round number, covering the range.
    static PlotAxis linear(QString title, double lowest, double highest);
    /// From 0 to exactly `highest`, with whole ticks.
    static PlotAxis counting(QString title, double highest);
    /// For a positive range. With a floor, the lowest tick stands for all smaller values too, and says so.
    static PlotAxis powersOfTen(QString title, double lowest, double highest, bool withFloor);

    /// Values beyond an end are put at that end.
    double place(double value) const;

    bool operator==(const PlotAxis&) const = default;
};

} // namespace optiscope
