#pragma once

#include "kernels/objectives/classic/sum_of_terms.hpp"

namespace optiscope::classic {

struct Sphere : SumOfTerms {
    static constexpr FunctionInfo info{
        .name = "sphere",
        .title = "Sphere",
        .formula = "Σ xᵢ²",
        .description = "One smooth bowl: the test that every method must pass.",
        .range = {-5.12, 5.12},
    };

    template <class Real>
    OPTISCOPE_PORTABLE static Terms<Real> terms(const Coordinate<Real>& at) {
        return {square(at.x)};
    }

    static Optimum optimum(int dimension) { return optimumOnDiagonal(0, 0, dimension); }
};

} // namespace optiscope::classic
