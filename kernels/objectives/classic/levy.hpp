#pragma once

#include "kernels/objectives/classic/sum_of_terms.hpp"

namespace optiscope::classic {

struct Levy : SumOfTerms {
    static constexpr FunctionInfo info{
        .name = "levy",
        .title = "Levy",
        .formula = "sin² πw₁ + Σ (wᵢ − 1)² (1 + 10 sin²(πwᵢ + 1)) + (wₙ − 1)² (1 + sin² 2πwₙ), w = (x + 3)/4",
        .description = "Waves that grow with the distance from the minimum.",
        .range = {-10, 10},
    };

    template <class Real>
    OPTISCOPE_PORTABLE static Terms<Real> terms(const Coordinate<Real>& at) {
        const Real u = (at.x - 1.0) * 0.25; // w - 1; sin² has period π, so the 1 can go
        const Real wave =
            at.index + 1 == at.dimension ? sineOfPiSquared(u * 2.0) : sineOfPiSquared(u + 1 / pi) * 10.0;
        const Real term = square(u) * (wave + 1.0);
        return {at.index == 0 ? term + sineOfPiSquared(u) : term};
    }

    static Optimum optimum(int dimension) { return optimumOnDiagonal(0, 1, dimension); }
};

} // namespace optiscope::classic
