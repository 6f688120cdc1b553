#pragma once

#include "kernels/population/rule.hpp"

namespace optiscope {

/// Between rows of the population's points. Nothing is copied when `to` is negative.
struct RowCopy {
    int from = 0;
    int to = -1;
};

/// Its "individuals" are the copies of a list. No row may be both read and written, or written twice.
struct CopyRule : RuleBase {
    static constexpr bool evaluates = false;

    struct Plan : PlanBase {
        const double* source;
    };

    const RowCopy* copies;

    static CopyRule of(PopulationView population, const RowCopy* copies, int count) {
        population.size = count;
        population.boxRule = BoxRule::Clip;
        return {{population}, copies};
    }

    template <class Draws>
    OPTISCOPE_PORTABLE Plan plan(int place, const Draws& /*draws*/) const {
        const RowCopy copy = copies[place];
        return {{place, copy.to >= 0, copy.to >= 0 ? population.points.row(copy.to) : nullptr},
                population.points.row(copy.from)};
    }

    template <class Lanes, class Real = typename Lanes::Real>
    OPTISCOPE_PORTABLE Real propose(const Plan& plan, const Lanes& lanes) const {
        return lanes.load(plan.source);
    }

    OPTISCOPE_PORTABLE void rest(const Plan& /*plan*/) const {}
    OPTISCOPE_PORTABLE void judge(const Plan& /*plan*/, double /*value*/) const {}
};

} // namespace optiscope
