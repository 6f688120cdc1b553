#include "kernels/population/pso/stability.hpp"

#include <cmath>
#include <numeric>

namespace optiscope {

ParameterMap stabilityMap(double inertia, const std::vector<double>& pulls) {
    const double total = std::accumulate(pulls.begin(), pulls.end(), 0.0);
    const double squares = std::inner_product(pulls.begin(), pulls.end(), pulls.begin(), 0.0);
    const double k = squares > 0 ? squares / (12 * total * total) : 1.0 / 24;
    const auto mostForVariance = [k](double w) { return (1 - w * w) / ((1 - w) / 4 + (1 + w) * k); };

    ParameterMap map{{"ω", {-1, 1.25}}, {"φ", {0, 8}}, {}, {inertia, total}, {}};
    std::vector<Sketch::Point> arch;
    for (int step = 0; step <= 80; ++step) {
        const double w = std::sin((step / 80.0 - 0.5) * M_PI);
        arch.push_back({w, mostForVariance(w)});
    }
    map.regions = {{"explodes", {{-1, 0}, {1.25, 0}, {1.25, 8}, {-1, 8}}, {-0.45, 6.3}},
                   {"scatters", {{-1, 0}, {1, 0}, {1, 8}}, {0.62, 4.9}},
                   {"settles", arch, {0.05, 1.2}}};
    map.verdict = std::abs(inertia) >= 1 || total >= 4 * (1 + inertia)
                      ? "Unstable: the particles do not slow down."
                  : total == 0                        ? "Nothing pulls: the particles coast to a halt."
                  : total >= mostForVariance(inertia) ? "Only the mean is stable: the spread grows."
                                                      : "Stable: the particles settle on their best points.";
    map.help =
        "Inertia ω against the sum φ of the pulls. While its best points stand still, a particle settles "
        "within the arch. In the rest of the triangle only its mean position does.";
    return map;
}

} // namespace optiscope
