#pragma once

#include "kernels/population/rule.hpp"

namespace optiscope {

/// v ← ωv + φp U (p - x) + φg U (g - x), x ← x + v. Constriction is the same with χ multiplied in.
struct PsoRule : RuleBase {
    struct Plan : PlanBase {
        const double* position;
        double* velocity;
        const double* personalBest;
        const double* socialBest;
    };

    Rows velocities;
    /// Where each particle is now.
    Member* particles;
    double inertia;
    double personalPull;
    double socialPull;
    /// In widths of the box.
    double speedLimit;
    /// Of a ring; 0 for the global topology.
    int neighbours;
    /// Every neighbour pulls, with socialPull each, and the particle's own best point does not.
    bool fullyInformed;

    OPTISCOPE_PORTABLE int neighbourCount() const {
        return neighbours > 0 ? neighbours : population.size - 1;
    }

    int costPerCoordinate() const { return fullyInformed ? 1 + neighbourCount() / 4 : 1; }

    /// Alternately ahead and behind on the ring: +1, -1, +2, -2, …
    OPTISCOPE_PORTABLE int neighbour(int individual, int k) const {
        const int other = k % 2 == 0 ? individual + k / 2 + 1 : individual - k / 2 - 1;
        return other < 0                  ? other + population.size
               : other >= population.size ? other - population.size
                                          : other;
    }

    OPTISCOPE_PORTABLE int informant(int individual) const {
        int best = neighbours > 0 ? individual : population.champion->leader;
        for (int k = 0; k < neighbours; ++k) {
            const int other = neighbour(individual, k);
            best = isBetter(population.kept[other].value, population.kept[best].value) ? other : best;
        }
        return best;
    }

    template <class Draws>
    OPTISCOPE_PORTABLE Plan plan(int individual, const Draws& /*draws*/) const {
        return {planOnePoint(individual), population.points.row(particles[individual].row),
                velocities.row(individual), population.keptPoint(individual),
                population.keptPoint(informant(individual))};
    }

    template <class Lanes, class Real = typename Lanes::Real>
    OPTISCOPE_PORTABLE Real pullOfNeighbours(const Plan& plan, const Lanes& lanes, Real x, Real v) const {
        const int count = neighbourCount();
        for (int first = 0; first < count; first += 4) {
            const auto draws = lanes.block({population.key, ForNeighbours, std::uint32_t(first / 4)});
            for (int k = 0; k < 4; ++k) {
                if (first + k < count) {
                    const Real best = lanes.load(population.keptPoint(neighbour(plan.individual, first + k)));
                    v = mulAdd(uniformOf(draws.word[k]) * socialPull, best - x, v);
                }
            }
        }
        return v;
    }

    template <class Lanes, class Real = typename Lanes::Real>
    OPTISCOPE_PORTABLE Real propose(const Plan& plan, const Lanes& lanes) const {
        const Real x = lanes.load(plan.position);
        Real v = lanes.load(plan.velocity) * inertia;
        if (fullyInformed) {
            v = pullOfNeighbours(plan, lanes, x, v);
        } else {
            v = mulAdd(lanes.uniform(0) * personalPull, lanes.load(plan.personalBest) - x, v);
            v = mulAdd(lanes.uniform(1) * socialPull, lanes.load(plan.socialBest) - x, v);
        }
        const Limits<Real> limits = lanes.limits();
        const Real fastest = (limits.upper - limits.lower) * speedLimit;
        v = lesser(greater(v, -fastest), fastest);
        const Confined<Real> moved = confined(x + v, lanes);
        lanes.store(plan.velocity, v * moved.velocityFactor);
        return moved.position;
    }

    OPTISCOPE_PORTABLE void judge(const Plan& plan, double value) const {
        const Member moved{value, population.spareRow(plan.individual)};
        const Member best = population.kept[plan.individual];
        particles[plan.individual] = moved;
        population.next[plan.individual] = isBetter(value, best.value) ? moved : best;
    }
};

} // namespace optiscope
