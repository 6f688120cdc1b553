#pragma once

#include "kernels/population/rule.hpp"

namespace optiscope {

/// The starting population: x uniform in the box and, for a swarm, v uniform in ±(u - l).
struct ScatterRule : RuleBase {
    using Plan = PlanBase;

    Rows velocities;

    template <class Draws>
    OPTISCOPE_PORTABLE Plan plan(int individual, const Draws& /*draws*/) const {
        return {individual, true, population.points.row(individual)};
    }

    template <class Lanes, class Real = typename Lanes::Real>
    OPTISCOPE_PORTABLE Real propose(const Plan& plan, const Lanes& lanes) const {
        const Limits<Real> limits = lanes.limits();
        const Real width = limits.upper - limits.lower;
        if (velocities.data) {
            lanes.store(velocities.row(plan.individual), (lanes.uniform(1) * 2.0 - 1.0) * width);
        }
        return lesser(mulAdd(lanes.uniform(0), width, limits.lower), limits.upper);
    }

    OPTISCOPE_PORTABLE void judge(const Plan& plan, double value) const {
        population.next[plan.individual] = {value, plan.individual};
    }
};

} // namespace optiscope
