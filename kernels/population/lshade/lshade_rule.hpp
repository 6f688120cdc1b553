#pragma once

#include "kernels/compute/cost.hpp"
#include "kernels/population/rule.hpp"

namespace optiscope {

/// The weight F and the crossover rate CR.
struct DeControls {
    double weight;
    double crossoverRate;
};

struct LshadeTrial {
    DeControls controls;
    /// By how much it beat its parent; 0 if it did not.
    double gain;
};

struct LshadeHistory {
    static constexpr int maxMemorySize = 100;
    /// A remembered crossover rate that stands for "exactly 0".
    static constexpr double terminalRate = -1;

    DeControls memory[maxMemorySize];
    int nextSlot;
    int archived;
};

/// current-to-pbest/1/bin: the mutant is x + F (pbest - x) + F (a - b), where b may be from the archive.
struct LshadeRule : RuleBase {
    static constexpr int choiceBlocks = 2;
    static constexpr double spread = 0.1;
    /// Stands for an infinite gain: it outweighs the finite ones, and a sum of many is still finite.
    static constexpr double greatestGain = 1e280;

    struct Plan : PlanBase {
        const double* parent;
        const double* guide;
        const double* ends[2];
        DeControls controls;
        int forcedCoordinate;
    };

    const LshadeHistory* history;
    int memorySize;
    /// The best `guides` individuals.
    const int* order;
    int guides;
    int firstArchiveRow;
    LshadeTrial* trials;

    /// Cauchy, drawn again until it is positive, and cut off at 1.
    OPTISCOPE_PORTABLE double drawWeight(int individual, double centre, std::uint64_t word) const {
        for (int block = choiceBlocks;; ++block) {
            const double angle = (uniformOf(word) - 0.5) * pi;
            if (const double weight = centre + spread * sine(angle) / cosine(angle); weight > 0) {
                return lesser(weight, 1);
            }
            word = choices().blockOf(individual, block).word[0];
        }
    }

    template <class Draws>
    OPTISCOPE_PORTABLE Plan plan(int individual, const Draws& draws) const {
        const auto picks = draws(0);
        const auto words = draws(1);
        const DeControls centre = history->memory[indexOf(words.word[0], memorySize)];
        const double rate =
            centre.crossoverRate + spread * normalOf(uniformOf(words.word[1]), uniformOf(words.word[2]));

        int a = indexOf(picks.word[2], population.size - 1);
        a += a >= individual ? 1 : 0;
        int b = indexOf(picks.word[3], population.size + history->archived - 2);
        b += b >= (a < individual ? a : individual) ? 1 : 0;
        b += b >= (a < individual ? individual : a) ? 1 : 0;
        const int rowOfB =
            b < population.size ? population.kept[b].row : firstArchiveRow + b - population.size;
        return {planOnePoint(individual),
                population.keptPoint(individual),
                population.keptPoint(order[indexOf(picks.word[1], guides)]),
                {population.keptPoint(a), population.points.row(rowOfB)},
                {drawWeight(individual, centre.weight, words.word[3]),
                 centre.crossoverRate == LshadeHistory::terminalRate ? 0 : clamp(rate, 0, 1)},
                indexOf(picks.word[0], population.dimension)};
    }

    template <class Lanes, class Real = typename Lanes::Real>
    OPTISCOPE_PORTABLE Real propose(const Plan& plan, const Lanes& lanes) const {
        const Real x = lanes.load(plan.parent);
        const Real step =
            (lanes.load(plan.guide) - x) + (lanes.load(plan.ends[0]) - lanes.load(plan.ends[1]));
        const Real mutant = mulAdd(step, Real(plan.controls.weight), x);
        const Limits<Real> limits = lanes.limits();
        const Real clipped = lesser(greater(mutant, limits.lower), limits.upper);
        const Real inside = choose(clipped == mutant, mutant, (clipped + x) * 0.5);
        return choose(lanes.index() == double(plan.forcedCoordinate) ||
                          lanes.uniform(0) < plan.controls.crossoverRate,
                      inside, x);
    }

    OPTISCOPE_PORTABLE void rest(const Plan& plan) const {
        RuleBase::rest(plan);
        trials[plan.individual] = {};
    }

    OPTISCOPE_PORTABLE void judge(const Plan& plan, double value) const {
        const Member parent = population.kept[plan.individual];
        const Member trial{value, population.spareRow(plan.individual)};
        population.next[plan.individual] = isBetter(parent.value, value) ? parent : trial;
        trials[plan.individual] = {
            plan.controls,
            isBetter(value, parent.value) ? lesser(costDifference(parent.value, value), greatestGain) : 0};
    }
};

} // namespace optiscope
