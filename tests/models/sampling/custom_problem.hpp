#pragma once

#include "kernels/objectives/objective.hpp"
#include "kernels/objectives/problem.hpp"

#include <functional>

namespace optiscope::test {

using PointFunction = std::function<double(const double*)>;

/// A problem whose function the test knows, so that expectations need none of the product's arithmetic.
inline std::shared_ptr<const Problem> customProblem(std::vector<Interval> box, PointFunction function,
                                                    std::optional<Optimum> optimum = {}) {
    struct Custom : Objective {
        PointFunction function;

        void evaluate(const double* const* rows, int count, double* values,
                      InstructionSet /*set*/) const override {
            for (int i = 0; i < count; ++i) {
                values[i] = function(rows[i]);
            }
        }
    };
    auto objective = std::make_shared<Custom>();
    objective->function = std::move(function);
    return std::make_shared<Problem>(
        Problem{"Custom", std::move(box), std::move(optimum), std::move(objective)});
}

} // namespace optiscope::test
