#pragma once

#include "kernels/population/rule.hpp"

namespace optiscope {

enum class DeStrategy { Rand1, Rand2, Best1, Best2, CurrentToBest1 };

/// How many other individuals a strategy picks at random.
OPTISCOPE_PORTABLE int partnerCount(DeStrategy strategy) {
    const bool twoDifferences = strategy == DeStrategy::Rand2 || strategy == DeStrategy::Best2;
    const bool randomBase = strategy == DeStrategy::Rand1 || strategy == DeStrategy::Rand2;
    return (twoDifferences ? 4 : 2) + (randomBase ? 1 : 0);
}

/// The mutant is base + F (a - b) [+ F (c - d)]; crossover mixes it with the parent.
struct DeRule : RuleBase {
    static constexpr int choiceBlocks = 2;
    static constexpr int maxPartners = 5;

    struct Plan : PlanBase {
        const double* parent;
        const double* base;
        /// a, b, c, d; the last two are null with one difference.
        const double* ends[4];
        /// The cyclic run of coordinates that come from the mutant in any case.
        int runStart;
        int runLength;
    };

    DeStrategy strategy;
    bool binomial;
    double weight;
    double crossoverRate;
    double logOfCrossoverRate;

    /// Distinct from each other and from the individual, without retries: each draw skips those taken.
    OPTISCOPE_PORTABLE void pickPartners(int individual, const std::uint64_t* words, int* partners) const {
        int takenAscending[maxPartners + 1] = {individual};
        for (int k = 0; k < maxPartners; ++k) {
            if (k < partnerCount(strategy)) {
                int pick = indexOf(words[k], population.size - 1 - k);
                for (int j = 0; j <= k; ++j) {
                    pick += pick >= takenAscending[j] ? 1 : 0;
                }
                partners[k] = pick;
                for (int j = 0; j <= k; ++j) {
                    const int taken = takenAscending[j];
                    takenAscending[j] = taken < pick ? taken : pick;
                    pick = taken < pick ? pick : taken;
                }
                takenAscending[k + 1] = pick;
            }
        }
    }

    template <class Draws>
    OPTISCOPE_PORTABLE Plan plan(int individual, const Draws& draws) const {
        const auto first = draws(0);
        const auto second = draws(1);
        const std::uint64_t words[] = {first.word[1], first.word[2], first.word[3], second.word[0],
                                       second.word[1]};
        int r[maxPartners] = {};
        pickPartners(individual, words, r);

        const int dimension = population.dimension;
        Plan plan{planOnePoint(individual),
                  population.keptPoint(individual),
                  nullptr,
                  {},
                  indexOf(first.word[0], dimension),
                  binomial ? 1 : 1 + streakOf(second.word[2], logOfCrossoverRate, dimension - 1)};
        const int best = population.champion->leader;
        if (strategy == DeStrategy::CurrentToBest1) {
            setMutant(plan, individual, best, individual, r[0], r[1]);
        } else if (strategy == DeStrategy::Best1 || strategy == DeStrategy::Best2) {
            setMutant(plan, best, r[0], r[1], r[2], r[3]);
        } else {
            setMutant(plan, r[0], r[1], r[2], r[3], r[4]);
        }
        return plan;
    }

    OPTISCOPE_PORTABLE void setMutant(Plan& plan, int base, int a, int b, int c, int d) const {
        plan.base = population.keptPoint(base);
        plan.ends[0] = population.keptPoint(a);
        plan.ends[1] = population.keptPoint(b);
        if (strategy != DeStrategy::Rand1 && strategy != DeStrategy::Best1) {
            plan.ends[2] = population.keptPoint(c);
            plan.ends[3] = population.keptPoint(d);
        }
    }

    template <class Lanes, class Real = typename Lanes::Real>
    OPTISCOPE_PORTABLE Real mutantOf(const Plan& plan, const Lanes& lanes) const {
        Real mutant =
            mulAdd(lanes.load(plan.ends[0]) - lanes.load(plan.ends[1]), Real(weight), lanes.load(plan.base));
        if (plan.ends[2]) {
            mutant = mulAdd(lanes.load(plan.ends[2]) - lanes.load(plan.ends[3]), Real(weight), mutant);
        }
        return mutant;
    }

    template <class Lanes>
    OPTISCOPE_PORTABLE auto fromMutant(const Plan& plan, const Lanes& lanes) const {
        const auto offset = lanes.index() - double(plan.runStart);
        return binomial ? offset == 0.0 || lanes.uniform(0) <= crossoverRate
                        : choose(offset < 0.0, offset + double(population.dimension), offset) <
                              double(plan.runLength);
    }

    template <class Lanes, class Real = typename Lanes::Real>
    OPTISCOPE_PORTABLE Real propose(const Plan& plan, const Lanes& lanes) const {
        return choose(fromMutant(plan, lanes), confined(mutantOf(plan, lanes), lanes).position,
                      lanes.load(plan.parent));
    }

    OPTISCOPE_PORTABLE void judge(const Plan& plan, double value) const {
        const Member parent = population.kept[plan.individual];
        const Member trial{value, population.spareRow(plan.individual)};
        population.next[plan.individual] = isBetter(parent.value, value) ? parent : trial;
    }
};

} // namespace optiscope
