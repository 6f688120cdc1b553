#pragma once

#include "kernels/objectives/classic/sum_of_terms.hpp"

namespace optiscope::classic {

struct SineChain : SumOfTerms {
    static constexpr FunctionInfo info{
        .name = "sine-chain",
        .title = "Sine chain",
        .formula = "Σ (sin(xᵢ + xᵢ₊₁) + sin(2xᵢxᵢ₊₁/3))",
        .description = "Curved ridges that tie each variable to the next.",
        .range = {3, 13},
        .minDimension = 2,
    };

    template <class Real>
    OPTISCOPE_PORTABLE static Terms<Real> terms(const Coordinate<Real>& at) {
        if (at.index == 0) {
            return {};
        }
        return {sine(at.previous + at.x) + sine(at.previous * at.x * (2.0 / 3))};
    }

    static Optimum optimum(int dimension) {
        // Both sines are -1 when neighbours have the right sum and product; two such numbers can alternate.
        Optimum best{-2.0 * (dimension - 1), {}};
        for (int sumTurns = 1; sumTurns <= 3; ++sumTurns) {
            const double mean = pi * (0.75 + sumTurns);
            for (int productTurns = 0; pi * (2.25 + 3 * productTurns) < mean * mean; ++productTurns) {
                const double offset = std::sqrt(mean * mean - pi * (2.25 + 3 * productTurns));
                if (mean - offset < info.range.lower || mean + offset > info.range.upper) {
                    continue;
                }
                for (const int parity : {0, 1}) {
                    auto& position = best.positions.emplace_back(dimension);
                    for (int d = 0; d < dimension; ++d) {
                        position[d] = d % 2 == parity ? mean - offset : mean + offset;
                    }
                }
            }
        }
        return best;
    }
};

} // namespace optiscope::classic
