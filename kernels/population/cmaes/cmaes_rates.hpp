#pragma once

#include <vector>

namespace optiscope {

/// The default weights and learning rates of Hansen's tutorial (2016, table 1).
struct CmaesRates {
    CmaesRates(int dimension, int population);

    /// By rank: positive for the better half, and negative for the rest.
    std::vector<double> weights;
    int parents;
    double sumOfWeights = 0;
    /// μ_eff
    double effectiveParents;
    /// c_σ and d_σ
    double stepPath;
    double damping;
    /// c_c, c_1 and c_μ
    double shapePath;
    double rankOne;
    double rankMany;
    /// E‖N(0, I)‖
    double expectedLength;
    /// Generations for which one decomposition serves.
    int axesLifetime;
};

} // namespace optiscope
