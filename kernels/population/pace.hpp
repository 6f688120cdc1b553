#pragma once

#include "kernels/search/search.hpp"

#include <cmath>

namespace optiscope {

/// The parameter "horizon" of a method that follows a schedule. `what` reaches its end there.
Parameter horizonParameter(const std::string& what);

/// How far a schedule has come. The clock plays no part, as a run must repeat exactly.
class Pace {
public:
    explicit Pace(const SearchSetup& setup);

    /// From 0 to 1, by the limit that is nearest.
    double shareAt(std::int64_t iteration, std::int64_t evaluations) const;

private:
    double iterations_ = HUGE_VAL;
    double evaluations_ = HUGE_VAL;
};

} // namespace optiscope
