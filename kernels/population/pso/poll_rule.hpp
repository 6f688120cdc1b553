#pragma once

#include "kernels/population/rule.hpp"

namespace optiscope {

/// Evaluates centre ± α e_d, stopped at the box. Its "individuals" are directions, counted cyclically from
/// the first: direction 2d goes up coordinate d, and 2d + 1 down.
struct PollRule : RuleBase {
    struct Plan : PlanBase {
        int direction;
    };

    const double* centre;
    /// α, in widths of the box.
    double step;
    int firstDirection;
    double* values;

    OPTISCOPE_PORTABLE int directionOf(int place) const {
        return (firstDirection + place) % (2 * population.dimension);
    }

    template <class Real>
    OPTISCOPE_PORTABLE Real moved(Real x, int direction, Real lower, Real upper) const {
        return lesser(greater(mulAdd(upper - lower, Real(direction % 2 == 0 ? step : -step), x), lower),
                      upper);
    }

    template <class Draws>
    OPTISCOPE_PORTABLE Plan plan(int place, const Draws& /*draws*/) const {
        return {{place, true, nullptr}, directionOf(place)};
    }

    template <class Lanes, class Real = typename Lanes::Real>
    OPTISCOPE_PORTABLE Real propose(const Plan& plan, const Lanes& lanes) const {
        const Real x = lanes.load(centre);
        const Limits<Real> limits = lanes.limits();
        const int coordinate = plan.direction / 2;
        return choose(lanes.index() == double(coordinate),
                      moved(x, plan.direction, limits.lower, limits.upper), x);
    }

    OPTISCOPE_PORTABLE void judge(const Plan& plan, double value) const { values[plan.individual] = value; }
};

} // namespace optiscope
