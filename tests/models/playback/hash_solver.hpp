#pragma once

#include "kernels/solver.hpp"

#include <cstring>
#include <limits>

namespace optiscope::test {

struct HashFrame : Frame {
    std::uint64_t state = 0;
};

/// Its state is a hash of all its steps, so a wrong replay cannot go unnoticed.
class HashSolver : public Solver {
public:
    static std::uint64_t next(std::uint64_t state) {
        return state * 6364136223846793005U + 1442695040888963407U;
    }
    static std::uint64_t stateAt(std::int64_t iteration) {
        std::uint64_t state = 0;
        while (iteration-- > 0) {
            state = next(state);
        }
        return state;
    }

    bool step(const Interrupt& interrupt) override {
        if (finished() || (beforeStep && !beforeStep(interrupt))) {
            return false;
        }
        now = {now.iteration + 1, next(now.state)};
        ++steps;
        return true;
    }
    void restart() override { now = {}; }
    std::int64_t iteration() const override { return now.iteration; }
    bool finished() const override { return now.iteration >= length; }
    std::size_t checkpointBytes() const override { return stateBytes; }
    Checkpoint save() const override {
        Checkpoint checkpoint(stateBytes);
        std::memcpy(checkpoint.data(), &now, sizeof now);
        return checkpoint;
    }
    void restore(const Checkpoint& checkpoint) override { std::memcpy(&now, checkpoint.data(), sizeof now); }
    std::shared_ptr<const Frame> frame(const FrameRequest& /*request*/) const override {
        auto frame = std::make_shared<HashFrame>();
        frame->iteration = now.iteration;
        frame->finished = finished();
        frame->state = now.state;
        return frame;
    }

    struct State {
        std::int64_t iteration;
        std::uint64_t state;
    };
    State now{};
    std::int64_t steps = 0;
    std::int64_t length = std::numeric_limits<std::int64_t>::max();
    std::size_t stateBytes = sizeof(State);
    /// False abandons the step.
    std::function<bool(const Interrupt&)> beforeStep;
};

} // namespace optiscope::test
