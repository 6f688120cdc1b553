#pragma once

#include "kernels/objectives/interval.hpp"
#include "kernels/parameter.hpp"
#include "kernels/search/sketch.hpp"

namespace optiscope {

/// A plane of two of a method's quantities, with the regions in which it behaves differently.
struct ParameterMap {
    struct Axis {
        std::string symbol;
        Interval range;
    };
    struct Region {
        std::string label;
        std::vector<Sketch::Point> outline;
        Sketch::Point labelPlace;
    };

    Axis x;
    Axis y;
    /// From the worst, which fills the plane, to the best; each lies within the one before.
    std::vector<Region> regions;
    Sketch::Point here;
    /// What `here` means, in a sentence.
    std::string verdict;
    /// The last of the parameters that it depends on, below which it belongs in a form.
    std::string lastParameter = {};
    /// What the map shows.
    std::string help = {};
    /// The parameters that lead to a point. Empty when they cannot be chosen freely.
    std::function<ParameterValues(Sketch::Point)> parametersAt = {};
};

} // namespace optiscope
