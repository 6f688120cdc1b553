#include "kernels/population/cmaes/cmaes_rates.hpp"

#include "kernels/compute/elementary.hpp"

#include <algorithm>

namespace optiscope {

CmaesRates::CmaesRates(int dimension, int population) : weights(population), parents(population / 2) {
    // Of the positive weights, and of the others.
    double sums[2] = {};
    double squares[2] = {};
    for (int rank = 0; rank < population; ++rank) {
        weights[rank] = logarithm((population + 1) / (2.0 * (rank + 1)));
        sums[rank < parents ? 0 : 1] += std::abs(weights[rank]);
        squares[rank < parents ? 0 : 1] += square(weights[rank]);
    }
    const double n = dimension;
    const double mu = effectiveParents = square(sums[0]) / squares[0];
    stepPath = (mu + 2) / (n + mu + 5);
    damping = 1 + 2 * std::max(0.0, std::sqrt((mu - 1) / (n + 1)) - 1) + stepPath;
    shapePath = (4 + mu / n) / (n + 4 + 2 * mu / n);
    rankOne = 2 / (square(n + 1.3) + mu);
    rankMany = std::min(1 - rankOne, 2 * (0.25 + mu - 2 + 1 / mu) / (square(n + 2) + mu));
    expectedLength = std::sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n));
    axesLifetime = std::max(1, int(1 / (10 * n * (rankOne + rankMany))));

    // The last bound keeps the covariance positive definite.
    const double negativeTotal =
        std::min({1 + rankOne / rankMany, 1 + 2 * (square(sums[1]) / squares[1]) / (mu + 2),
                  (1 - rankOne - rankMany) / (n * rankMany)});
    for (int rank = 0; rank < population; ++rank) {
        weights[rank] *= rank < parents ? 1 / sums[0] : negativeTotal / sums[1];
        sumOfWeights += weights[rank];
    }
}

} // namespace optiscope
