#pragma once

#include "kernels/compute/type_list.hpp"
#include "kernels/population/annealing/annealing_rule.hpp"
#include "kernels/population/cmaes/cmaes_rule.hpp"
#include "kernels/population/copy_rule.hpp"
#include "kernels/population/de/de_rule.hpp"
#include "kernels/population/ga/ga_rule.hpp"
#include "kernels/population/lshade/lshade_rule.hpp"
#include "kernels/population/pso/poll_rule.hpp"
#include "kernels/population/pso/pso_rule.hpp"
#include "kernels/population/scatter_rule.hpp"
#include "kernels/population/soma/soma_rule.hpp"

namespace optiscope {

/// Every back end compiles each of these.
using Rules = TypeList<ScatterRule, PsoRule, SomaSampleRule, SomaMoveRule, DeRule, GaRule, LshadeRule,
                       CmaesRule, AnnealingRule, PollRule, CopyRule>;

/// Any one of them, by reference.
struct AnyRule {
    template <class Rule>
    AnyRule(const Rule& rule) : base(rule), index(Rules::indexOf<Rule>()) {
        static_assert(Rules::indexOf<Rule>() >= 0, "add the rule to Rules");
    }

    const RuleBase& base;
    int index;
};

} // namespace optiscope
