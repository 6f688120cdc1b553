#pragma once

#include "kernels/objectives/classic/sum_of_terms.hpp"

namespace optiscope::classic {

struct Schwefel : SumOfTerms {
    static constexpr FunctionInfo info{
        .name = "schwefel",
        .title = "Schwefel",
        .formula = "418.9829 n − Σ xᵢ sin √|xᵢ|",
        .description = "Deceptive: the second-best minimum lies far from the best.",
        .range = {-500, 500},
        .minimumHoldsEverywhere = false,
    };

    template <class Real>
    OPTISCOPE_PORTABLE static Terms<Real> terms(const Coordinate<Real>& at) {
        return {mulAdd(-at.x, sine(squareRoot(absolute(at.x))), Real(418.982887272434))};
    }

    static Optimum optimum(int dimension) { return optimumOnDiagonal(0, 420.968746359982, dimension); }
};

} // namespace optiscope::classic
