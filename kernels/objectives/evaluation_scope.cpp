#include "kernels/objectives/evaluation_scope.hpp"

#include <utility>

namespace optiscope {
namespace {

thread_local EvaluationContext contextOfThread;

} // namespace

EvaluationScope::EvaluationScope(EvaluationContext context)
    : outer_(std::exchange(contextOfThread, std::move(context))) {}

EvaluationScope::~EvaluationScope() {
    contextOfThread = std::move(outer_);
}

const EvaluationContext& EvaluationScope::current() {
    return contextOfThread;
}

} // namespace optiscope
