#pragma once

#include "kernels/compute/cost.hpp"
#include "kernels/objectives/interval.hpp"

// From a function's value to the cost that methods compare, for every back end.
namespace optiscope {

/// The whole numbers that an integer variable may take; empty for any other variable.
inline constexpr Interval notWhole{1, 0};

OPTISCOPE_PORTABLE double snapped(double x, Interval wholeNumbers) {
    // Adding 0 turns -0 into 0.
    return wholeNumbers.lower > wholeNumbers.upper
               ? x
               : lesser(greater(roundNearest(x), wholeNumbers.lower), wholeNumbers.upper) + 0.0;
}

/// `sign` is -1 when maximising. NaN where the function or a constraint is not finite, even in the
/// infeasible region: such a point must never be best.
OPTISCOPE_PORTABLE double posedCost(double value, double violation, double sign) {
    if (!(absolute(value) < HUGE_VAL && violation < HUGE_VAL)) {
        return NAN;
    }
    return violation > 0 ? costOfViolation(greater(violation, 0x1p-1022))
                         : lesser(sign * value, 0.5 * leastInfeasibleCost);
}

} // namespace optiscope
