#pragma once

#include "kernels/objectives/classic/sum_of_terms.hpp"

namespace optiscope::classic {

struct Eggholder : SumOfTerms {
    static constexpr FunctionInfo info{
        .name = "eggholder",
        .title = "Eggholder",
        .formula = "−(x₂ + 47) sin √|x₁/2 + x₂ + 47| − x₁ sin √|x₁ − x₂ − 47|",
        .description = "Rugged everywhere, with the minimum on the edge of the box.",
        .range = {-512, 512},
        .minDimension = 2,
        .maxDimension = 2,
        .minimumHoldsEverywhere = false,
    };

    template <class Real>
    OPTISCOPE_PORTABLE static Terms<Real> terms(const Coordinate<Real>& at) {
        if (at.index == 0) {
            return {};
        }
        const Real x = at.previous;
        const Real y = at.x + 47.0;
        return {-y * sine(squareRoot(absolute(x * 0.5 + y))) - x * sine(squareRoot(absolute(x - y)))};
    }

    static Optimum optimum(int /*dimension*/) { return {-959.6406627208508, {{512, 404.2318051137578}}}; }
};

} // namespace optiscope::classic
