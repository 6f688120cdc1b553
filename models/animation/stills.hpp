#pragma once

#include "kernels/solver.hpp"
#include "models/animation/animation_options.hpp"

namespace optiscope {

/// The frames of a run between which an animation glides, in the order of their iterations.
using Stills = std::vector<std::shared_ptr<const Frame>>;

struct Recording {
    AnimationOptions options;
    /// What the options' last step, or else the run's own end, has come to.
    std::optional<std::int64_t> last;
    /// May be polled from any thread.
    Interrupt interrupt = [] { return false; };
    std::function<void(std::int64_t step)> reached = [](std::int64_t /*step*/) {};
};

/// How many stills of this size may be held at once.
int mostStillsOf(double bytesEach);

/// Steps the solver through the range in one pass, and keeps its first, its last and at most about
/// `mostStills` frames, however long the run turns out to be. They are evenly spaced for a set speed, and
/// otherwise densest at the start. `observe` is called at every iteration from 0.
/// Throws Cancelled, and InputError when the run ends before the range.
Stills recordStills(
    Solver& solver, const Recording& recording, int mostStills,
    const std::function<std::shared_ptr<const Frame>()>& takeFrame,
    const std::function<void()>& observe = [] {});

} // namespace optiscope
