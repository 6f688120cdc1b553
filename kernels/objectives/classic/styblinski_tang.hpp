#pragma once

#include "kernels/objectives/classic/sum_of_terms.hpp"

namespace optiscope::classic {

struct StyblinskiTang : SumOfTerms {
    static constexpr FunctionInfo info{
        .name = "styblinski-tang",
        .title = "Styblinski–Tang",
        .formula = "½ Σ (xᵢ⁴ − 16xᵢ² + 5xᵢ)",
        .description = "Two hollows for each variable, one a little deeper.",
        .range = {-5, 5},
    };

    template <class Real>
    OPTISCOPE_PORTABLE static Terms<Real> terms(const Coordinate<Real>& at) {
        return {polynomial(at.x, 0.5, 0.0, -8.0, 2.5, 0.0)};
    }

    static Optimum optimum(int dimension) {
        return optimumOnDiagonal(-39.16616570377142 * dimension, -2.903534027771177, dimension);
    }
};

} // namespace optiscope::classic
