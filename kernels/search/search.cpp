#include "kernels/search/search.hpp"

#include "kernels/objectives/evaluation_scope.hpp"
#include "kernels/search/backend_choice.hpp"
#include "kernels/search/method.hpp"

#include <chrono>
#include <numeric>

namespace optiscope {

bool Search::step(const Interrupt& interrupt) {
    if (finished()) {
        return false;
    }
    const std::int64_t budget = stop_.evaluations.value_or(maxCount) - evaluations();
    if (!stop_.seconds || timeUpAt_ || iteration() < furthestIteration_) {
        return advanceSafely(budget, interrupt);
    }

    using Clock = std::chrono::steady_clock;
    const auto start = Clock::now();
    const auto spent = [&] {
        return secondsSpent_ + std::chrono::duration<double>(Clock::now() - start).count();
    };
    const bool advanced =
        advanceSafely(budget, [&] { return spent() >= *stop_.seconds || (interrupt && interrupt()); });
    secondsSpent_ = spent();
    furthestIteration_ = iteration();
    if (secondsSpent_ >= *stop_.seconds) {
        timeUpAt_ = iteration();
    }
    return advanced;
}

bool Search::advanceSafely(std::int64_t budget, const Interrupt& interrupt) {
    if (!problem_->costly) {
        return advance(budget, interrupt);
    }
    const EvaluationScope scope({interrupt, threads_});
    const Checkpoint before = save();
    try {
        return advance(budget, interrupt);
    } catch (const EvaluationAbandoned&) {
        restore(before);
        return false;
    } catch (const EvaluationError&) {
        restore(before);
        throw;
    }
}

StopReason Search::stopReason() const {
    if (stop_.target && bestValue() <= (problem_->maximizes() ? -*stop_.target : *stop_.target) &&
        problem_->violationOf(bestValue()) == 0) {
        return StopReason::Target;
    }
    if (stop_.within && nearOptimum(*stop_.within)) {
        return StopReason::NearOptimum;
    }
    if (stop_.iterations && iteration() >= *stop_.iterations) {
        return StopReason::Iterations;
    }
    if (stop_.evaluations && evaluations() >= *stop_.evaluations) {
        return StopReason::Evaluations;
    }
    return timeUpAt_ && iteration() >= *timeUpAt_ ? StopReason::Time : StopReason::Running;
}

void Search::follow(const Progress& earlier) {
    furthestIteration_ = earlier.iteration;
    timeUpAt_ = stop_.seconds ? earlier.timeUpAt : std::nullopt;
}

bool Search::nearOptimum(double distance) const {
    const std::vector<double> best = bestPosition();
    const auto& minimisers = problem_->optimum->positions;
    return std::any_of(minimisers.begin(), minimisers.end(), [&](const std::vector<double>& minimiser) {
        return std::inner_product(best.begin(), best.end(), minimiser.begin(), 0.0, std::plus(),
                                  [](double a, double b) { return (a - b) * (a - b); }) <=
               distance * distance;
    });
}

std::unique_ptr<Search> makeSearch(const SearchSettings& settings, const ComputeOptions& compute) {
    return makeSearch(makeProblem(settings.problem), settings, compute);
}

std::unique_ptr<Search> makeSearch(std::shared_ptr<const Problem> problem, const SearchSettings& settings,
                                   const ComputeOptions& compute) {
    return startSearchOnChosenBackend(setUp(std::move(problem), settings, compute));
}

SearchSetup setUp(std::shared_ptr<const Problem> problem, const SearchSettings& settings,
                  const ComputeOptions& compute) {
    validateForProblem(settings, *problem);
    const Method& method = findMethod(settings.algorithm);
    return {&method,
            std::move(problem),
            ParameterSet(method.parameters, settings.parameters),
            settings.population,
            settings.seed,
            settings.stop,
            compute};
}

} // namespace optiscope
