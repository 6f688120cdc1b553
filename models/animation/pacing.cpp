#include "models/animation/pacing.hpp"

#include <algorithm>
#include <cmath>

namespace optiscope {
namespace {

/// The k for which (e^k − 1) / k is `excess`, which is above 1.
double growthFor(double excess) {
    double low = 0;
    double high = 64;
    for (int halving = 0; halving < 60; ++halving) {
        const double middle = (low + high) / 2;
        (std::expm1(middle) / middle < excess ? low : high) = middle;
    }
    return high;
}

} // namespace

std::vector<double> framePositions(std::int64_t first, std::int64_t last, std::optional<double> speed,
                                   double naturalSpeed) {
    const auto steps = double(last - first);
    const double wanted = steps / speed.value_or(naturalSpeed);
    const double seconds =
        std::min<double>(wanted, speed ? longestAnimationSeconds : longestAutomaticSeconds);
    const double growth = !speed && wanted > seconds ? growthFor(wanted / seconds) : 0;
    const int moves = int(std::ceil(seconds * animationFramesPerSecond - 1e-9));
    std::vector<double> positions;
    positions.reserve(moves + 1);
    for (int move = 0; move < std::max(moves, last > first ? 1 : 0); ++move) {
        positions.push_back(double(first) +
                            (growth > 0 ? steps * std::expm1(growth * move / moves) / std::expm1(growth)
                                        : steps * move / std::max(moves, 1)));
    }
    positions.push_back(double(last));
    return positions;
}

} // namespace optiscope
