#pragma once

#include "kernels/objectives/classic/sum_of_terms.hpp"

namespace optiscope::classic {

struct SineSum : SumOfTerms {
    static constexpr FunctionInfo info{
        .name = "sine-sum",
        .title = "Sine sum",
        .formula = "Σ (sin xᵢ + sin(2xᵢ/3))",
        .description = "A few smooth hollows, with variables that do not interact.",
        .range = {3, 13},
        .minimumHoldsEverywhere = false,
    };

    template <class Real>
    OPTISCOPE_PORTABLE static Terms<Real> terms(const Coordinate<Real>& at) {
        return {sine(at.x) + sine(at.x * (2.0 / 3))};
    }

    static Optimum optimum(int dimension) {
        return optimumOnDiagonal(-1.215982175080909 * dimension, 5.362247554154065, dimension);
    }
};

} // namespace optiscope::classic
