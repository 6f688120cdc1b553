#include "kernels/population/de/de.hpp"

#include "kernels/population/de/de_move.hpp"
#include "kernels/population/population_search.hpp"

namespace optiscope {
namespace {

class DifferentialEvolution final : public PopulationSearch {
public:
    explicit DifferentialEvolution(const SearchSetup& setup) : PopulationSearch(setup, Reads::RandomRows) {}

private:
    void tune(const ParameterSet& parameters) override {
        rule_.strategy = parameters.choice<DeStrategy>("strategy");
        rule_.binomial = parameters.choiceName("crossover") == "binomial";
        rule_.streams = rule_.binomial ? 1 : 0;
        rule_.weight = parameters.real("f");
        rule_.crossoverRate = parameters.real("cr");
        rule_.logOfCrossoverRate = logarithm(rule_.crossoverRate);
    }

    void explain(MoveInquiry& inquiry) const override {
        DeRule rule = rule_;
        rule.population = inquiry.population();
        explainDeMove(rule, inquiry);
    }

    std::optional<std::int64_t> iterate(const PopulationView& population, const Interrupt&) override {
        rule_.population = population;
        backend().sweep(rule_);
        return std::min<std::int64_t>(population.size, population.budget);
    }

    DeRule rule_{};
};

void checkDe(const ParameterSet& parameters, int population) {
    checkMigration(parameters, population);
    requirePopulation(parameters, population, partnerCount(parameters.choice<DeStrategy>("strategy")) + 1,
                      "the strategy " + parameters.choiceName("strategy"));
}

} // namespace

Method deMethod() {
    using P = Parameter;
    return {
        .name = "de",
        .abbreviation = "DE",
        .title = "Differential evolution",
        .description =
            "Differences between individuals give the steps; a trial replaces its parent if it is no worse.",
        .parameters = withIslands({
            P::choice("strategy", "Strategy",
                      {{"rand/1", "rand/1"},
                       {"rand/2", "rand/2"},
                       {"best/1", "best/1"},
                       {"best/2", "best/2"},
                       {"current-to-best/1", "current-to-best/1"}},
                      "Where the mutant starts, and how many differences are added to it.")
                .adjustable(),
            P::choice("crossover", "Crossover", {{"binomial", "Binomial"}, {"exponential", "Exponential"}},
                      "Whether the trial takes scattered coordinates from the mutant, or one run of them.")
                .adjustable(),
            P::real("f", "Weight F", 0.5, 0, 2, "The factor by which each difference is scaled.")
                .adjustable(),
            P::real("cr", "Crossover rate CR", 0.9, 0, 1,
                    "The chance that a coordinate comes from the mutant, or that the run goes on.")
                .adjustable(),
            boxRuleParameter(),
        }),
        .check = checkDe,
        .rowsPerIndividual = 2,
        .create = createSearch<DifferentialEvolution>,
        .explainsMoves = true,
    };
}

} // namespace optiscope
