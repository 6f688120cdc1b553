#pragma once

#include "kernels/population/backend.hpp"

namespace optiscope {

/// The poll of a swarm's best point (Vaz and Vicente 2007).
struct PatternSearch {
    /// Bounds an iteration's work: with more directions than this, a poll goes on in the next iteration.
    static constexpr int mostPollsAtOnce = leastSweepCapacity;

    /// α, in widths of the box.
    double step = 0.2;
    int nextDirection = 0;
    /// Directions that have failed at this point and step.
    int failures = 0;

    /// Follows the swarm's move, and polls if that did not improve on the best point. Returns the
    /// evaluations made. `values` is scratch for mostPollsAtOnce numbers.
    int poll(Backend& backend, const PopulationView& swarm, std::int64_t budget,
             std::span<const Interval> box, double* values);
};

} // namespace optiscope
