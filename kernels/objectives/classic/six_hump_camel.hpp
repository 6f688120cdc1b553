#pragma once

#include "kernels/objectives/classic/sum_of_terms.hpp"

namespace optiscope::classic {

struct SixHumpCamel : SumOfTerms {
    static constexpr FunctionInfo info{
        .name = "six-hump-camel",
        .title = "Six-hump camel",
        .formula = "(4 − 2.1x₁² + x₁⁴/3) x₁² + x₁x₂ + 4 (x₂² − 1) x₂²",
        .description = "Six minima, two of them global, between steep walls.",
        .range = {-2, 2},
        .minDimension = 2,
        .maxDimension = 2,
    };

    template <class Real>
    OPTISCOPE_PORTABLE static Terms<Real> terms(const Coordinate<Real>& at) {
        if (at.index == 0) {
            return {};
        }
        const Real x = at.previous;
        const Real y = at.x;
        return {polynomial(x * x, 1.0 / 3, -2.1, 4.0, 0.0) + x * y + polynomial(y * y, 4.0, -4.0, 0.0)};
    }

    static Optimum optimum(int /*dimension*/) {
        return {-1.031628453489877,
                {{0.0898420131003181, -0.7126564030207396}, {-0.0898420131003181, 0.7126564030207396}}};
    }
};

} // namespace optiscope::classic
