#include "kernels/objectives/data/loss.hpp"

#include "kernels/compute/cpu/pack.hpp"

namespace optiscope::OPTISCOPE_SET {
namespace {

template <Loss kind>
double sumLossesOfKind(double delta, const double* observed, const double* predicted, int count) {
    constexpr int packs = lossLanes / packWidth;
    const LossFunction loss{kind, delta};
    Pack sums[packs];
    for (Pack& sum : sums) {
        sum = 0.0;
    }
    int row = 0;
    for (; row + lossLanes <= count; row += lossLanes) {
#pragma GCC unroll 8
        for (int pack = 0; pack < packs; ++pack) {
            const int at = row + pack * packWidth;
            sums[pack] = sums[pack] + loss.of(loadPack(observed + at) - loadPack(predicted + at));
        }
    }
    double lanes[lossLanes];
    for (int pack = 0; pack < packs; ++pack) {
        storePack(lanes + pack * packWidth, sums[pack]);
    }
    for (; row < count; ++row) {
        lanes[row % lossLanes] += loss.of(observed[row] - predicted[row]);
    }
    for (int half = lossLanes / 2; half > 0; half /= 2) {
        for (int lane = 0; lane < half; ++lane) {
            lanes[lane] += lanes[lane + half];
        }
    }
    return lanes[0];
}

} // namespace

double sumLosses(LossFunction loss, const double* observed, const double* predicted, int count) {
    const auto sum = loss.kind == Loss::Squared    ? sumLossesOfKind<Loss::Squared>
                     : loss.kind == Loss::Absolute ? sumLossesOfKind<Loss::Absolute>
                                                   : sumLossesOfKind<Loss::Huber>;
    return sum(loss.delta, observed, predicted, count);
}

} // namespace optiscope::OPTISCOPE_SET
