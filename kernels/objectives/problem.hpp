#pragma once

#include "kernels/objectives/function_catalogue.hpp"

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace optiscope {

class Objective;

struct ProblemSettings {
    std::string function = "rastrigin";
    int dimension = 2;
    /// None for the function's usual box, one for all variables, or one for each.
    std::vector<Interval> bounds = {};

    bool operator==(const ProblemSettings&) const = default;
};

struct Optimum {
    double value = 0;
    /// At least one.
    std::vector<std::vector<double>> positions;
};

/// A function to minimise over a box. Immutable, so any thread may evaluate it.
struct Problem {
    std::string title;
    std::vector<Interval> box;
    /// Absent when it is not known for this box.
    std::optional<Optimum> optimum;
    std::shared_ptr<const Objective> objective;

    int dimension() const { return static_cast<int>(box.size()); }

    double valueAt(std::span<const double> point) const;
    /// The vectorised form: `points` holds values.size() points, one after the other.
    void evaluate(std::span<const double> points, std::span<double> values) const;
};

/// Throws InputError for an unknown function, a dimension that it does not allow or impossible bounds.
std::shared_ptr<const Problem> makeProblem(const ProblemSettings& settings);

} // namespace optiscope
