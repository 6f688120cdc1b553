#include "kernels/population/pace.hpp"

namespace optiscope {

Parameter horizonParameter(const std::string& what) {
    return Parameter::integer("horizon", "Horizon", 0, 0, 2'000'000'000,
                              "The evaluations over which " + what +
                                  "; 0 for the run's limit on evaluations or iterations.");
}

Pace::Pace(const SearchSetup& setup) {
    const StopRules& stop = setup.stop;
    if (const double horizon = setup.parameters.real("horizon"); horizon > 0) {
        evaluations_ = horizon;
    } else if (stop.iterations || stop.evaluations) {
        iterations_ = stop.iterations ? double(*stop.iterations) : HUGE_VAL;
        evaluations_ = stop.evaluations ? double(*stop.evaluations) : HUGE_VAL;
    } else {
        evaluations_ = std::max(10'000.0 * setup.problem->dimension(), 500.0 * setup.population);
    }
}

double Pace::shareAt(std::int64_t iteration, std::int64_t evaluations) const {
    return std::min(1.0, std::max(double(iteration) / iterations_, double(evaluations) / evaluations_));
}

} // namespace optiscope
