#include "models/plots/plot_axis.hpp"

#include "models/input/typed_number.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace optiscope {
namespace {

/// 1, 2 or 5 times a power of ten, and at least `least`.
double roundTickStep(double least) {
    const double decade = std::pow(10.0, std::floor(std::log10(least)));
    for (const double factor : {1.0, 2.0, 5.0}) {
        if (factor * decade >= least) {
            return factor * decade;
        }
    }
    return 10 * decade;
}

QString shortCount(double count, double highest) {
    for (const auto& [unit, suffix] : {std::pair{1e9, "G"}, {1e6, "M"}, {1e3, "k"}}) {
        if (count > 0 && highest >= std::max(unit, 1e4)) {
            return roundedText(count / unit) + suffix;
        }
    }
    return roundedText(count);
}

} // namespace

PlotAxis PlotAxis::linear(QString title, double lowest, double highest) {
    // Keeps the span finite, and wide enough for ticks that differ.
    lowest = std::clamp(lowest, -1e300, 1e300);
    highest = std::clamp(highest, -1e300, 1e300);
    const double size = std::max({std::abs(lowest), std::abs(highest), 1e-280});
    if (highest - lowest < size * 1e-12) {
        const double margin = size > 1e-280 ? size * 0.01 : 1;
        lowest -= margin;
        highest += margin;
    }
    const double step = roundTickStep((highest - lowest) / 6);
    const auto first = std::int64_t(std::floor(lowest / step));
    const auto last = std::int64_t(std::ceil(highest / step));
    const int digits = std::clamp(int(std::log10(size / step)) + 3, 6, 16);
    PlotAxis axis{std::move(title), first * step, last * step};
    for (auto tick = first; tick <= last; ++tick) {
        axis.ticks.push_back({tick * step, roundedText(tick * step, digits)});
    }
    return axis;
}

PlotAxis PlotAxis::counting(QString title, double highest) {
    PlotAxis axis{std::move(title), 0, std::max(highest, 1.0)};
    const double step = std::max(1.0, roundTickStep(axis.upper / 5));
    for (int tick = 0; tick * step <= axis.upper; ++tick) {
        axis.ticks.push_back({tick * step, shortCount(tick * step, axis.upper)});
    }
    return axis;
}

PlotAxis PlotAxis::powersOfTen(QString title, double lowest, double highest, bool withFloor) {
    int bottom = int(std::floor(std::log10(lowest)));
    const int top = std::max(bottom + 1, int(std::ceil(std::log10(highest))));
    constexpr std::array steps{1, 2, 4, 5, 10, 20, 50, 100};
    const int step = *std::lower_bound(steps.begin(), steps.end(), (top - bottom + 6) / 7);
    if (withFloor) {
        bottom = int(std::floor(double(bottom) / step)) * step;
    }
    PlotAxis axis{std::move(title), double(bottom), double(top), true};
    const int first = int(std::ceil(double(bottom) / step)) * step;
    for (int power = first; power <= top; power += step) {
        const QString prefix = withFloor && power == bottom ? "≤ " : "";
        axis.ticks.push_back({double(power), prefix + "10<sup>" + roundedText(power) + "</sup>"});
    }
    return axis;
}

double PlotAxis::place(double value) const {
    if (logarithmic) {
        value = value > 0 ? std::log10(value) : lower;
    }
    return std::clamp(value, lower, upper);
}

} // namespace optiscope
