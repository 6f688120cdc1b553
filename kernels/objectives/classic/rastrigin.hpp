#pragma once

#include "kernels/objectives/classic/sum_of_terms.hpp"

namespace optiscope::classic {

struct Rastrigin : SumOfTerms {
    static constexpr FunctionInfo info{
        .name = "rastrigin",
        .title = "Rastrigin",
        .formula = "Σ (xᵢ² − 10 cos 2πxᵢ + 10)",
        .description = "A bowl covered with a regular grid of local minima.",
        .range = {-5.12, 5.12},
    };

    template <class Real>
    OPTISCOPE_PORTABLE static Terms<Real> terms(const Coordinate<Real>& at) {
        return {mulAdd(sineOfPiSquared(at.x), Real(20.0), square(at.x))};
    }

    static Optimum optimum(int dimension) { return optimumOnDiagonal(0, 0, dimension); }
};

} // namespace optiscope::classic
