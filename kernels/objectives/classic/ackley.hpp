#pragma once

#include "kernels/objectives/classic/sum_of_terms.hpp"

namespace optiscope::classic {

struct Ackley : SumOfTerms {
    static constexpr FunctionInfo info{
        .name = "ackley",
        .title = "Ackley",
        .formula = "20 + e − 20 exp(−0.2 √(Σ xᵢ²/n)) − exp(Σ cos(2πxᵢ)/n)",
        .description = "A nearly flat, rippled plain around one deep funnel.",
        .range = {-32.768, 32.768},
    };

    template <class Real>
    OPTISCOPE_PORTABLE static Terms<Real> terms(const Coordinate<Real>& at) {
        return {square(at.x), sineOfPiSquared(at.x)};
    }

    template <class Real>
    OPTISCOPE_PORTABLE static Real finish(Terms<Real> sums, int dimension) {
        const Real funnel = 1.0 - exponential(squareRoot(sums.first / double(dimension)) * -0.2);
        const Real ripples = 1.0 - exponential(sums.second * (-2.0 / dimension));
        return funnel * 20.0 + ripples * 2.718281828459045;
    }

    static Optimum optimum(int dimension) { return optimumOnDiagonal(0, 0, dimension); }
};

} // namespace optiscope::classic
