#include "kernels/population/cmaes/gaussian.hpp"

#include "kernels/population/cmaes/principal_axes.hpp"
#include "kernels/population/cmaes/row_kernels.hpp"

#include <algorithm>
#include <numeric>

namespace optiscope {
namespace {

/// Five vectors, and a row that holds the scalars.
constexpr int rowsBesideMatrices = 6;

double dotOf(const double* a, const double* b, int length) {
    return std::inner_product(a, a + length, b, 0.0);
}

} // namespace

AdaptiveGaussian::AdaptiveGaussian(int dimension, InstructionSet set)
    : dimension_(dimension), set_(std::min(set, bestInstructionSet())),
      bytes_(sizeof(double) * paddedLength(dimension) * (2 * dimension + rowsBesideMatrices)),
      memory_(allocateOnHost(bytes_)), shape_{static_cast<double*>(memory_.get()),
                                              std::size_t(paddedLength(dimension))},
      axes_{shape_.row(dimension), shape_.rowStride}, radii_(axes_.row(dimension)),
      mean_(axes_.row(dimension + 1)), stepPath_(axes_.row(dimension + 2)),
      shapePath_(axes_.row(dimension + 3)), work_(axes_.row(dimension + 4)),
      scalars_(new (axes_.row(dimension + 5)) Scalars{}) {}

void AdaptiveGaussian::reset(std::span<const double> mean, double sigma) {
    std::fill(shape_.data, work_, 0.0);
    for (int d = 0; d < dimension_; ++d) {
        shape_.row(d)[d] = axes_.row(d)[d] = radii_[d] = 1;
        mean_[d] = mean[d];
    }
    *scalars_ = {sigma, 1, 0};
}

void AdaptiveGaussian::addRows(const Rows& rows, const double* factors, int count, int length,
                               double* sum) const {
    OPTISCOPE_COMPILED_FOR(set_, addRows)(rows, factors, count, length, sum);
}

double AdaptiveGaussian::drawStep(const RandomStream& stream, int individual, double* step) {
    OPTISCOPE_COMPILED_FOR(set_, drawNormals)(stream, individual, dimension_, work_);
    const double squaredLength = dotOf(work_, work_, dimension_);
    std::transform(work_, work_ + dimension_, radii_, work_, std::multiplies());
    std::fill_n(step, dimension_, 0.0);
    addRows(axes_, work_, dimension_, dimension_, step);
    return squaredLength;
}

bool AdaptiveGaussian::adapt(const CmaesRates& rates, const Rows& steps, const double* squaredLengths,
                             const int* order) {
    const int population = int(rates.weights.size());
    const double n = dimension_;
    // m ← m + σ ⟨y⟩, the weighted mean of the better steps.
    std::vector<double> weights(population);
    for (int rank = 0; rank < rates.parents; ++rank) {
        weights[order[rank]] = rates.weights[rank];
    }
    std::fill_n(work_, dimension_, 0.0);
    addRows(steps, weights.data(), population, dimension_, work_);
    const std::vector<double> shift(work_, work_ + dimension_);

    // While σ is still growing fast, p_c waits, so that C does not grow too.
    const double pathLength = extendStepPath(rates, shift.data());
    const bool waits =
        pathLength / std::sqrt(1 - scalars_->pathYouth) >= (1.4 + 2 / (n + 1)) * rates.expectedLength;
    const double pathVariance = rates.shapePath * (2 - rates.shapePath);
    const double gain = waits ? 0 : std::sqrt(pathVariance * rates.effectiveParents);
    for (int d = 0; d < dimension_; ++d) {
        mean_[d] += sigma() * shift[d];
        shapePath_[d] = (1 - rates.shapePath) * shapePath_[d] + gain * shift[d];
    }

    for (int rank = rates.parents; rank < population; ++rank) {
        weights[order[rank]] = rates.weights[rank] * n / std::max(squaredLengths[order[rank]], 1e-30);
    }
    adaptShape(rates, steps, weights,
               1 - rates.rankOne * (waits ? 1 - pathVariance : 1) - rates.rankMany * rates.sumOfWeights);

    double widest = 0;
    for (int d = 0; d < dimension_; ++d) {
        widest = std::max(widest, shape_.row(d)[d]);
    }
    widest = std::sqrt(widest);
    // Wider than the box, it would see only the fold's repetitions and never find its way back.
    const double growth = rates.stepPath / rates.damping * (pathLength / rates.expectedLength - 1);
    scalars_->sigma = std::min(sigma() * exponential(growth), 0.5 / widest);
    return sigma() * widest > 1e-14 && (++scalars_->axesAge < rates.axesLifetime || refreshAxes());
}

// p_σ ← (1 - c_σ) p_σ + √(c_σ (2 - c_σ) μ_eff) C^-½ ⟨y⟩
double AdaptiveGaussian::extendStepPath(const CmaesRates& rates, const double* shift) {
    const double gain = std::sqrt(rates.stepPath * (2 - rates.stepPath) * rates.effectiveParents);
    for (int d = 0; d < dimension_; ++d) {
        work_[d] = gain * dotOf(axes_.row(d), shift, dimension_) / radii_[d];
        stepPath_[d] *= 1 - rates.stepPath;
    }
    addRows(axes_, work_, dimension_, dimension_, stepPath_);
    scalars_->pathYouth *= square(1 - rates.stepPath);
    return std::sqrt(dotOf(stepPath_, stepPath_, dimension_));
}

// C ← decay C + c_1 p_c p_cᵀ + c_μ Σ w y yᵀ
void AdaptiveGaussian::adaptShape(const CmaesRates& rates, const Rows& steps, std::span<const double> weights,
                                  double decay) {
    std::vector<double> factors(weights.size());
    for (int a = 0; a < dimension_; ++a) {
        double* row = shape_.row(a);
        for (int b = 0; b <= a; ++b) {
            row[b] = decay * row[b] + rates.rankOne * shapePath_[a] * shapePath_[b];
        }
        for (int k = 0; k < int(weights.size()); ++k) {
            factors[k] = rates.rankMany * weights[k] * steps.row(k)[a];
        }
        addRows(steps, factors.data(), int(factors.size()), a + 1, row);
    }
}

bool AdaptiveGaussian::refreshAxes() {
    scalars_->axesAge = 0;
    const bool sound =
        findPrincipalAxes(shape_, dimension_, axes_, radii_) && radii_[0] > 1e-15 * radii_[dimension_ - 1];
    std::transform(radii_, radii_ + dimension_, radii_, [](double value) { return std::sqrt(value); });
    return sound;
}

} // namespace optiscope
