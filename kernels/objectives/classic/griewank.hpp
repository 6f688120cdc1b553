#pragma once

#include "kernels/objectives/classic/sum_of_terms.hpp"

namespace optiscope::classic {

struct Griewank : SumOfTerms {
    static constexpr FunctionInfo info{
        .name = "griewank",
        .title = "Griewank",
        .formula = "1 + Σ xᵢ²/4000 − Π cos(xᵢ/√i)",
        .description = "Smooth from afar and full of local minima close up.",
        .range = {-600, 600},
    };

    /// The second term is one minus the product, which stays accurate near the minimum.
    template <class Real>
    OPTISCOPE_PORTABLE static Terms<Real> terms(const Coordinate<Real>& at) {
        return {square(at.x), sineOfPiSquared(at.x * (0.5 / pi / squareRoot(at.index + 1.0))) * 2.0};
    }

    template <class Real>
    OPTISCOPE_PORTABLE static Terms<Real> combine(Terms<Real> a, Terms<Real> b) {
        return {a.first + b.first, mulAdd(a.second, 1.0 - b.second, b.second)};
    }

    template <class Real>
    OPTISCOPE_PORTABLE static Real finish(Terms<Real> sums, int /*dimension*/) {
        return mulAdd(sums.first, Real(1.0 / 4000), sums.second);
    }

    static Optimum optimum(int dimension) { return optimumOnDiagonal(0, 0, dimension); }
};

} // namespace optiscope::classic
