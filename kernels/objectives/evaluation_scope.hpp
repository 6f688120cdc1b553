#pragma once

#include "kernels/solver.hpp"

#include <stdexcept>

namespace optiscope {

/// What a costly objective needs to know of its caller.
struct EvaluationContext {
    Interrupt interrupt = {};
    /// At most this many threads or processes; 0 for one on each core.
    int threads = 0;
    /// The values are for a picture, and no part of a run.
    bool preview = false;

    bool interrupted() const { return interrupt && interrupt(); }
};

/// Gives a context to the evaluations that this thread asks for while the scope lasts.
class EvaluationScope {
public:
    explicit EvaluationScope(EvaluationContext context);
    ~EvaluationScope();
    EvaluationScope(const EvaluationScope&) = delete;
    EvaluationScope& operator=(const EvaluationScope&) = delete;

    static const EvaluationContext& current();

private:
    EvaluationContext outer_;
};

/// The context's interrupt cut an evaluation short.
class EvaluationAbandoned : public std::runtime_error {
public:
    EvaluationAbandoned() : std::runtime_error("interrupted before there was a result") {}
};

/// The objective could not give a value. The run stands at its last whole iteration.
class EvaluationError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace optiscope
