#pragma once

#include "kernels/solver.hpp"

namespace optiscope {

/// A solver to play, with whatever its kind of run keeps on the side. Only the worker thread calls it.
class Job {
public:
    virtual ~Job() = default;

    /// Builds the solver, which lives as long as the job. It may be slow, and it may throw.
    virtual Solver& build() = 0;
    /// The solver stands at an iteration for the first time. Replays do not count.
    virtual void record() {}
    /// The moment to hand what was recorded to the window: before each frame and each jump.
    virtual void flush() {}
};

} // namespace optiscope
