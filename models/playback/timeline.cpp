#include "models/playback/timeline.hpp"

namespace optiscope {
namespace {

// More would slow a small solver down without making a rewind noticeably quicker.
constexpr std::size_t maxCheckpoints = 8192;
// The map's node and the allocator's headers.
constexpr std::size_t bookkeepingBytes = 96;

} // namespace

void Timeline::keep(const Solver& solver) {
    const std::size_t needed = solver.checkpointBytes() + bookkeepingBytes;
    if (solver.iteration() == 0 || needed > budget_) {
        return;
    }
    while (bytes_ + needed > budget_ || checkpoints_.size() >= maxCheckpoints) {
        thin();
        if (solver.iteration() % spacing_ != 0) {
            return;
        }
    }
    Checkpoint checkpoint = solver.save();
    checkpoint.shrink_to_fit();
    bytes_ += checkpoint.size() + bookkeepingBytes;
    checkpoints_.emplace(solver.iteration(), std::move(checkpoint));
}

void Timeline::thin() {
    spacing_ *= 2;
    for (auto entry = checkpoints_.begin(); entry != checkpoints_.end();) {
        if (entry->first % spacing_ == 0) {
            ++entry;
        } else {
            bytes_ -= entry->second.size() + bookkeepingBytes;
            entry = checkpoints_.erase(entry);
        }
    }
}

void Timeline::approach(Solver& solver, std::int64_t iteration) const {
    const bool overshot = solver.iteration() > iteration;
    const auto later = checkpoints_.upper_bound(iteration);
    if (later == checkpoints_.begin()) {
        if (overshot) {
            solver.restart();
        }
    } else if (const auto& [at, checkpoint] = *std::prev(later); overshot || at > solver.iteration()) {
        solver.restore(checkpoint);
    }
}

} // namespace optiscope
