#pragma once

#include "kernels/compute/scalar.hpp"

// Methods see a point only through its cost: one number, lower being better. For a feasible point that is
// the value to minimise. The highest doubles are set aside for infeasible points, in the order of their
// violation, so that comparing costs applies the feasibility rules (Deb 2000) in every method and back end:
// feasible beats infeasible, two feasible points go by value, and two infeasible ones by violation.
namespace optiscope {

inline constexpr double leastInfeasibleCost = 0x1p960;

/// The violation keeps 47 of its 53 bits.
template <class Real>
OPTISCOPE_PORTABLE Real costOfViolation(Real violation) {
    return fromBits((toBits(violation) >> 5) + toBits(leastInfeasibleCost));
}

OPTISCOPE_PORTABLE bool standsForViolation(double cost) {
    return cost >= leastInfeasibleCost && cost < HUGE_VAL;
}

OPTISCOPE_PORTABLE double violationOfCost(double cost) {
    return standsForViolation(cost) ? fromBits((toBits(cost) - toBits(leastInfeasibleCost)) << 5) : 0;
}

/// How much worse `a` is than `b`, for methods that need more than the order: a difference of values or of
/// violations, and infinite between a feasible and an infeasible point.
OPTISCOPE_PORTABLE double costDifference(double a, double b) {
    if (standsForViolation(a) != standsForViolation(b)) {
        return (a - b) * HUGE_VAL;
    }
    return standsForViolation(a) ? violationOfCost(a) - violationOfCost(b) : a - b;
}

} // namespace optiscope
