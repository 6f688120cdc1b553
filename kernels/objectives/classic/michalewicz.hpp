#pragma once

#include "kernels/objectives/classic/sum_of_terms.hpp"

namespace optiscope::classic {

struct Michalewicz : SumOfTerms {
    static constexpr FunctionInfo info{
        .name = "michalewicz",
        .title = "Michalewicz",
        .formula = "−Σ sin xᵢ sin²⁰(i xᵢ²/π)",
        .description = "Narrow trenches in a plain that gives no hint of them.",
        .range = {0, pi},
        .minimumHoldsEverywhere = false,
    };

    template <class Real>
    OPTISCOPE_PORTABLE static Terms<Real> terms(const Coordinate<Real>& at) {
        const Real power2 = sineOfPiSquared(square(at.x) * ((at.index + 1) / (pi * pi)));
        const Real power4 = square(power2);
        return {-sine(at.x) * square(square(power4)) * power4};
    }

    /// Newton's method on the derivative of the term's logarithm, from the crest of sin²⁰.
    static double bottomOfTrench(int i, int trench) {
        double x = pi * std::sqrt((trench + 0.5) / i);
        for (int step = 0; step < 5; ++step) {
            const double outer = 1 / std::tan(x);
            const double inner = 1 / std::tan(i * x * x / pi);
            const double rate = 2 * x * i / pi;
            x -= (outer + 20 * rate * inner) /
                 (20 * rate * (inner / x - rate * (1 + inner * inner)) - 1 - outer * outer);
        }
        return x;
    }

    static Optimum optimum(int dimension) {
        Optimum best = optimumOnDiagonal(0, 0, dimension);
        for (int d = 0; d < dimension; ++d) {
            // Each variable has its own deepest trench: one of the two beside π/2.
            double deepest = 0;
            const int below = std::max(0, (d - 1) / 4);
            for (const int trench : {below, below + 1}) {
                const double x = bottomOfTrench(d + 1, trench);
                const double depth = terms<double>({x, 0, d, dimension}).first;
                if (depth < deepest) {
                    deepest = depth;
                    best.positions[0][d] = x;
                }
            }
            best.value += deepest;
        }
        return best;
    }
};

} // namespace optiscope::classic
