#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

namespace optiscope {

/// What a solver looks like at one iteration. Immutable, so any thread may read it.
struct Frame {
    virtual ~Frame() = default;

    std::int64_t iteration = 0;
    bool finished = false;
};

struct FrameRequest {
    /// Coordinates that the frame must hold even when the problem is too large to copy whole.
    std::vector<int> coordinates = {};
    /// The individual whose next move the frame should explain, or -1.
    int explained = -1;

    bool operator==(const FrameRequest&) const = default;
};

using Checkpoint = std::vector<std::byte>;

/// Polled during long steps; true abandons the step.
using Interrupt = std::function<bool()>;

/// Anything that can be stepped, rewound and looked at. Running is stepping in a loop.
class Solver {
public:
    virtual ~Solver() = default;

    /// Advances one iteration. Returns false, with the state as it was, when finished or interrupted.
    virtual bool step(const Interrupt& interrupt) = 0;
    /// Returns to iteration 0.
    virtual void restart() = 0;

    virtual std::int64_t iteration() const = 0;
    virtual bool finished() const = 0;

    virtual std::size_t checkpointBytes() const = 0;
    virtual Checkpoint save() const = 0;
    virtual void restore(const Checkpoint& checkpoint) = 0;

    virtual std::shared_ptr<const Frame> frame(const FrameRequest& request) const = 0;
};

} // namespace optiscope
