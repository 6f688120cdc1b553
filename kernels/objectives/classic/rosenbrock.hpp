#pragma once

#include "kernels/objectives/classic/sum_of_terms.hpp"

namespace optiscope::classic {

struct Rosenbrock : SumOfTerms {
    static constexpr FunctionInfo info{
        .name = "rosenbrock",
        .title = "Rosenbrock",
        .formula = "Σ (100 (xᵢ₊₁ − xᵢ²)² + (1 − xᵢ)²)",
        .description = "A curved valley that is easy to find and slow to follow.",
        .range = {-2.048, 2.048},
        .minDimension = 2,
    };

    template <class Real>
    OPTISCOPE_PORTABLE static Terms<Real> terms(const Coordinate<Real>& at) {
        if (at.index == 0) {
            return {};
        }
        return {
            mulAdd(square(mulAdd(-at.previous, at.previous, at.x)), Real(100.0), square(1.0 - at.previous))};
    }

    static Optimum optimum(int dimension) { return optimumOnDiagonal(0, 1, dimension); }
};

} // namespace optiscope::classic
