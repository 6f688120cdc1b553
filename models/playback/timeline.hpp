#pragma once

#include "kernels/solver.hpp"

#include <map>

namespace optiscope {

inline constexpr std::size_t defaultTimelineBudget = std::size_t{128} << 20;

/// Evenly spaced checkpoints under a fixed memory budget. When they fill it, every other one goes.
class Timeline {
public:
    explicit Timeline(std::size_t budgetBytes) : budget_(budgetBytes) {}

    /// Call it once for each iteration, in order.
    void record(const Solver& solver) {
        if ((solver.iteration() & (spacing_ - 1)) == 0) {
            keep(solver);
        }
    }
    /// Puts the solver at the latest known state that is not past `iteration`. Stepping does the rest.
    void approach(Solver& solver, std::int64_t iteration) const;

    std::size_t bytes() const { return bytes_; }

private:
    void keep(const Solver& solver);
    void thin();

    std::size_t budget_;
    std::size_t bytes_ = 0;
    /// A power of two.
    std::int64_t spacing_ = 1;
    std::map<std::int64_t, Checkpoint> checkpoints_;
};

} // namespace optiscope
