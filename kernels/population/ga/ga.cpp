#include "kernels/population/ga/ga.hpp"

#include "kernels/population/ga/ga_move.hpp"
#include "kernels/population/population_search.hpp"

namespace optiscope {
namespace {

class GeneticAlgorithm final : public PopulationSearch {
public:
    explicit GeneticAlgorithm(const SearchSetup& setup)
        : PopulationSearch(setup, Reads::RandomRows), order_(allocateScratch<int>(setup.population)),
          wheel_(allocateScratch<double>(setup.population)) {
        rule_.order = order_;
        rule_.wheel = wheel_;
    }

private:
    void tune(const ParameterSet& parameters) override {
        rule_.selection = parameters.choice<GaSelection>("selection");
        rule_.crossover = parameters.choice<GaCrossover>("crossover");
        rule_.mutation = parameters.choice<GaMutation>("mutation");
        rule_.streams =
            rule_.crossover == GaCrossover::Uniform || rule_.mutation == GaMutation::Gaussian ? 2 : 1;
        rule_.tournamentSize = parameters.integer("tournament");
        rule_.crossoverRate = parameters.real("pc");
        rule_.mutationRate = parameters.real("pm");
        rule_.inverseMutationRate = 1 / std::max(rule_.mutationRate, 0x1p-32);
        rule_.mutationWidth = parameters.real("sigma");
        rule_.elites = parameters.integer("elites");
    }

    void explain(MoveInquiry& inquiry) const override {
        GaRule rule = rule_;
        rule.population = inquiry.population();
        explainGaMove(rule, inquiry);
    }

    std::optional<std::int64_t> iterate(const PopulationView& population, const Interrupt&) override {
        if (const int ranked = rule_.selection == GaSelection::Rank ? population.size : rule_.elites;
            ranked > 0) {
            backend().rank(population, ranked, order_);
        }
        if (rule_.selection == GaSelection::Roulette) {
            backend().buildWheel(population, wheel_);
        }
        rule_.population = population;
        backend().sweep(rule_);
        return std::min<std::int64_t>(population.size - rule_.elites, population.budget);
    }

    int* order_;
    double* wheel_;
    GaRule rule_{};
};

void checkGa(const ParameterSet& parameters, int population) {
    checkMigration(parameters, population);
    const int elites = parameters.integer("elites");
    requirePopulation(parameters, population, elites + 1,
                      "an elite of " + std::to_string(elites) + " with one child");
}

} // namespace

Method gaMethod() {
    using P = Parameter;
    return {
        .name = "ga",
        .abbreviation = "GA",
        .title = "Genetic algorithm",
        .description = "Better individuals are more often parents; children mix their genes and mutate.",
        .parameters = withIslands({
            P::choice("selection", "Selection",
                      {{"tournament", "Tournament"}, {"roulette", "Roulette"}, {"rank", "Rank roulette"}},
                      "How a parent is picked: the best of a few, or by chance weighted by value or by rank.")
                .adjustable(),
            P::integer("tournament", "Tournament size", 3, 1, 1000,
                       "How many compete to be a parent; more means greedier.")
                .adjustable()
                .onlyWith("selection", {"tournament"}),
            P::choice("crossover", "Crossover",
                      {{"uniform", "Uniform"}, {"one-point", "One-point"}, {"two-point", "Two-point"}},
                      "Whether each gene comes from either parent, or the parents are cut once or twice.")
                .adjustable(),
            P::real("pc", "Crossover rate Pc", 0.9, 0, 1,
                    "The chance that a child has two parents and is not a copy of one.")
                .adjustable(),
            P::choice("mutation", "Mutation", {{"gaussian", "Gaussian"}, {"uniform", "Uniform"}},
                      "Whether a mutating gene takes a normal step or is redrawn anywhere in its range.")
                .adjustable(),
            P::real("pm", "Mutation rate Pm", 0.05, 0, 1, "The chance that a gene mutates.").adjustable(),
            P::real("sigma", "Mutation size σ", 0.1, 0, 1,
                    "The standard deviation of a mutation, in widths of the box.")
                .adjustable()
                .onlyWith("mutation", {"gaussian"}),
            P::integer("elites", "Elite", 1, 0, 10'000,
                       "How many of the best survive each generation unchanged.")
                .adjustable(),
            boxRuleParameter().onlyWith("mutation", {"gaussian"}),
        }),
        .check = checkGa,
        .rowsPerIndividual = 2,
        .create = createSearch<GeneticAlgorithm>,
        .explainsMoves = true,
    };
}

} // namespace optiscope
