#pragma once

#include "kernels/population/rule.hpp"

namespace optiscope {

/// One path of each individual: the samples x + (leader - x) t m, for t = step, 2 step, …
/// A sample is a pure function of its number, so only the number of the best one is stored.
struct SomaPath : RuleBase {
    static constexpr int choiceBlocks = 1;

    struct Plan : PlanBase {
        const double* start;
        const double* leader;
        /// Its place among those that travel, or -1.
        int traveller;
        double t;
        /// The first coordinate that moves, and the last that may.
        int firstMoved;
        int lastMoved;
    };

    /// In AllToAll, path k leads to the k-th other individual.
    int path;
    bool toBest;
    /// Paths start from the best point of this migration so far.
    bool adaptive;
    bool maskEachStep;
    double step;
    double prt;
    double logOfOneMinusPrt;
    /// One more than the round of the path's best sample; 0 when none improved.
    int* bestSamples;

    OPTISCOPE_PORTABLE int travellers() const { return population.size - (toBest ? 1 : 0); }

    OPTISCOPE_PORTABLE RandomStream ofPath(Purpose purpose, int round) const {
        return {population.key, purpose | std::uint32_t(path) << 8, std::uint32_t(maskEachStep ? round : 0)};
    }
    OPTISCOPE_PORTABLE RandomStream stream(int round) const { return ofPath(ForCoordinates, round); }
    OPTISCOPE_PORTABLE RandomStream choices() const { return ofPath(ForChoices, 0); }

    /// The mask is 1 where U < PRT, or at one random coordinate if nowhere. Drawing where its first 1
    /// falls gives that distribution without a look at the whole mask.
    OPTISCOPE_PORTABLE void drawMask(Plan& plan, const RandomBlock<std::uint64_t>& draws) const {
        const int dimension = population.dimension;
        const int zeros = streakOf(draws.word[0], logOfOneMinusPrt, dimension);
        plan.firstMoved = zeros < dimension ? zeros : indexOf(draws.word[1], dimension);
        plan.lastMoved = zeros < dimension ? dimension - 1 : plan.firstMoved;
    }

    template <class Draws>
    OPTISCOPE_PORTABLE Plan plan(int individual, const Draws& draws) const {
        const int leader = toBest ? population.champion->leader : path + (path < individual ? 0 : 1);
        const int startRow = (adaptive ? population.next : population.kept)[individual].row;
        const int traveller =
            individual == leader ? -1 : individual - (toBest && individual > leader ? 1 : 0);
        Plan plan{{individual, false, nullptr},
                  population.points.row(startRow),
                  population.keptPoint(leader),
                  traveller,
                  0,
                  0,
                  0};
        drawMask(plan, draws(0));
        return plan;
    }

    OPTISCOPE_PORTABLE void aimAtSample(Plan& plan, int round) const {
        plan.t = (round + 1) * step;
        if (maskEachStep && round > 0) {
            drawMask(plan, ofPath(ForChoices, round).blockOf(plan.individual, 0));
        }
    }

    template <class Lanes>
    OPTISCOPE_PORTABLE auto moves(const Plan& plan, const Lanes& lanes) const {
        const auto index = lanes.index();
        return index == double(plan.firstMoved) ||
               (index > double(plan.firstMoved) && index <= double(plan.lastMoved) && lanes.uniform(0) < prt);
    }

    template <class Lanes, class Real = typename Lanes::Real>
    OPTISCOPE_PORTABLE Real propose(const Plan& plan, const Lanes& lanes) const {
        const Real x = lanes.load(plan.start);
        return choose(moves(plan, lanes),
                      confined(mulAdd(lanes.load(plan.leader) - x, Real(plan.t), x), lanes).position, x);
    }

    OPTISCOPE_PORTABLE void rest(const Plan& /*plan*/) const {}
};

/// Evaluates the samples of a path, one a round.
struct SomaSampleRule : SomaPath {
    struct Plan : SomaPath::Plan {
        int round;
    };

    template <class Draws>
    OPTISCOPE_PORTABLE Plan plan(int individual, const Draws& draws) const {
        return {SomaPath::plan(individual, draws), 0};
    }

    OPTISCOPE_PORTABLE void aim(Plan& plan, int round) const {
        plan.round = round;
        plan.active =
            plan.traveller >= 0 && std::int64_t{round} * travellers() + plan.traveller < population.budget;
        aimAtSample(plan, round);
    }

    OPTISCOPE_PORTABLE void judge(const Plan& plan, double value) const {
        if (isBetter(value, population.next[plan.individual].value)) {
            population.next[plan.individual].value = value;
            bestSamples[plan.individual] = plan.round + 1;
        }
    }
};

/// Builds the best sample again and stores it. With a mask for each step, it waits for that step's round.
struct SomaMoveRule : SomaPath {
    static constexpr bool evaluates = false;

    OPTISCOPE_PORTABLE void aim(Plan& plan, int round) const {
        const int best = bestSamples[plan.individual] - 1;
        plan.target = population.points.row(population.spareRow(plan.individual));
        if (best >= 0) {
            plan.active = !maskEachStep || best == round;
            aimAtSample(plan, plan.active ? best : 0);
        } else {
            // Those who stay change rows too, once: with all in the same half, a GPU's loads are contiguous.
            plan.active = path == 0 && round == 0;
            plan.firstMoved = plan.lastMoved = -1;
        }
    }

    OPTISCOPE_PORTABLE void judge(const Plan& plan, double /*value*/) const {
        population.next[plan.individual].row = population.spareRow(plan.individual);
        bestSamples[plan.individual] = 0;
    }
};

} // namespace optiscope
