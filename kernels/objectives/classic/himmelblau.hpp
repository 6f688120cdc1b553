#pragma once

#include "kernels/objectives/classic/sum_of_terms.hpp"

namespace optiscope::classic {

struct Himmelblau : SumOfTerms {
    static constexpr FunctionInfo info{
        .name = "himmelblau",
        .title = "Himmelblau",
        .formula = "(x₁² + x₂ − 11)² + (x₁ + x₂² − 7)²",
        .description = "Four equally good minima: which one a run finds is chance.",
        .range = {-5, 5},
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
        return {square(x * x + y - 11.0) + square(x + y * y - 7.0)};
    }

    static Optimum optimum(int /*dimension*/) {
        return {0,
                {{3, 2},
                 {-2.805118086952745, 3.131312518250573},
                 {-3.779310253377747, -3.283185991286169},
                 {3.584428340330492, -1.848126526964404}}};
    }
};

} // namespace optiscope::classic
