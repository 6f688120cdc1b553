#pragma once

#include "kernels/compute/cost.hpp"
#include "kernels/population/rule.hpp"

namespace optiscope {

struct AnnealingChain {
    /// The standard deviation of a move, in widths of the box.
    double step;
    /// The mean size of the first changes in cost, and how many it is taken over.
    double scale;
    int measured;
};

/// One Metropolis move of each chain: a normal step, accepted with the chance exp(-Δ / T).
struct AnnealingRule : RuleBase {
    static constexpr int choiceBlocks = 1;
    static constexpr int movesToMeasure = 8;
    /// The step is steady when three moves in ten are accepted.
    static constexpr double widening = 1.4;
    static constexpr double narrowing = 0.866;

    /// A step has the chain's own size. A jump goes far along one axis. A stride follows the line on which
    /// the chain has lately drifted, which in a narrow valley is the only way to get on.
    enum class Move { Step, Jump, Stride };

    struct Plan : PlanBase {
        const double* position;
        Move move;
        /// Of a step or jump, its standard deviation; of a stride, its multiple of the drift.
        double size;
        int coordinate;
        double chance;
    };

    AnnealingChain* chains;
    /// Points that trail the chains, closing the share `catchUp` of the gap at each move.
    Rows shadows;
    double catchUp;
    /// As a multiple of a chain's scale.
    double temperature;
    double jumpStep;
    double jumpRate;
    double strideRate;
    bool movesAll;

    template <class Draws>
    OPTISCOPE_PORTABLE Plan plan(int individual, const Draws& draws) const {
        const auto words = draws(0);
        const double pick = uniformOf(words.word[0]);
        const Move move = pick < jumpRate                ? Move::Jump
                          : pick < jumpRate + strideRate ? Move::Stride
                                                         : Move::Step;
        return {planOnePoint(individual),
                population.keptPoint(individual),
                move,
                move == Move::Jump     ? jumpStep
                : move == Move::Stride ? normalOf(uniformOf(words.word[1]), uniformOf(words.word[3]))
                                       : chains[individual].step,
                indexOf(words.word[1], population.dimension),
                uniformOf(words.word[2])};
    }

    template <class Lanes, class Real = typename Lanes::Real>
    OPTISCOPE_PORTABLE Real propose(const Plan& plan, const Lanes& lanes) const {
        const Real x = lanes.load(plan.position);
        double* shadow = shadows.row(plan.individual);
        const Real drift = (x - lanes.load(shadow)) * (1 - catchUp);
        lanes.store(shadow, x - drift);
        if (plan.move == Move::Stride) {
            return confined(mulAdd(drift, Real(plan.size), x), lanes).position;
        }
        const Real index = lanes.index();
        const auto moves =
            index == (movesAll && plan.move == Move::Step ? index : Real(double(plan.coordinate)));
        if (!anyOf(moves)) {
            return x;
        }
        const Limits<Real> limits = lanes.limits();
        const Real shift = normalOf(lanes.uniform(0), lanes.uniform(1)) * plan.size;
        return choose(moves, confined(mulAdd(shift, limits.upper - limits.lower, x), lanes).position, x);
    }

    OPTISCOPE_PORTABLE void judge(const Plan& plan, double value) const {
        const Member current = population.kept[plan.individual];
        AnnealingChain chain = chains[plan.individual];
        const double rise = costDifference(value, current.value);
        if (chain.measured < movesToMeasure && absolute(rise) > 0 && absolute(rise) < HUGE_VAL) {
            chain.scale += (absolute(rise) - chain.scale) / ++chain.measured;
        }
        // A rise that is infinite or NaN is never accepted.
        const bool accepted =
            !isBetter(current.value, value) || plan.chance < exponential(-rise / (temperature * chain.scale));
        if (accepted && standsForViolation(current.value) && !standsForViolation(value)) {
            // What it measured were violations, which say nothing about the size of values.
            chain.measured = 0;
        }
        if (plan.move == Move::Step) {
            chain.step = clamp(chain.step * (accepted ? widening : narrowing), 0x1p-60, 1);
        }
        chains[plan.individual] = chain;
        population.next[plan.individual] =
            accepted ? Member{value, population.spareRow(plan.individual)} : current;
    }
};

} // namespace optiscope
