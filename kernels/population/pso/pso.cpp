#include "kernels/population/pso/pso.hpp"

#include "kernels/population/population_search.hpp"

namespace optiscope {
namespace {

enum class PsoVariant { Inertia, Constriction, FullyInformed };

int ringNeighbours(const ParameterSet& parameters) {
    return parameters.choiceName("topology") == "ring" ? parameters.integer("neighbours") : 0;
}

class ParticleSwarm final : public PopulationSearch {
public:
    explicit ParticleSwarm(const SearchSetup& setup) : PopulationSearch(setup, Reads::SharedRows) {
        const ParameterSet& parameters = setup.parameters;
        const auto variant = parameters.choice<PsoVariant>("variant");
        rule_.velocities = extraRows();
        rule_.particles = allocateState<Member>(setup.population);
        rule_.neighbours = ringNeighbours(parameters);
        rule_.fullyInformed = variant == PsoVariant::FullyInformed;
        rule_.streams = rule_.fullyInformed ? 0 : 2;
        // Even "no limit" keeps the velocities of an exploding swarm finite.
        rule_.speedLimit = parameters.real("max-speed") > 0 ? parameters.real("max-speed") : 1e6;

        if (variant == PsoVariant::Inertia) {
            rule_.inertia = parameters.real("inertia");
            rule_.personalPull = parameters.real("personal");
            rule_.socialPull = parameters.real("social");
        } else {
            const double phi = parameters.real("phi");
            const double chi = 2 / (phi - 2 + std::sqrt(phi * phi - 4 * phi));
            const int informants = rule_.neighbours > 0 ? rule_.neighbours : setup.population - 1;
            rule_.inertia = chi;
            rule_.personalPull = rule_.socialPull = chi * phi / (rule_.fullyInformed ? informants : 2);
        }
    }

private:
    void scatter(const PopulationView& population) override {
        backend().sweep(ScatterRule{{population, 2}, rule_.velocities});
        backend().copy(rule_.particles, population.next, population.size * sizeof(Member));
    }

    std::optional<std::int64_t> iterate(const PopulationView& population, const Interrupt&) override {
        rule_.population = population;
        backend().sweep(rule_);
        return std::min<std::int64_t>(population.size, population.budget);
    }

    const Member* shownMembers() const override { return rule_.particles; }

    PsoRule rule_{};
};

void checkPso(const ParameterSet& parameters, int population) {
    if (const int neighbours = ringNeighbours(parameters); neighbours > 0) {
        requirePopulation(population, neighbours + 1,
                          "a ring with " + std::to_string(neighbours) + " neighbours");
    }
    if (parameters.choice<PsoVariant>("variant") == PsoVariant::FullyInformed) {
        requirePopulation(population, 2, "a fully informed swarm");
    }
}

} // namespace

Method psoMethod() {
    using P = Parameter;
    return {
        .name = "pso",
        .abbreviation = "PSO",
        .title = "Particle swarm",
        .description = "Particles keep their momentum and are pulled towards the best points seen so far.",
        .parameters =
            {
                P::choice("variant", "Variant",
                          {{"inertia", "Inertia"},
                           {"constriction", "Constriction"},
                           {"fully-informed", "Fully informed"}},
                          "How the velocity is damped, and whether the best neighbour pulls or all do."),
                P::real("inertia", "Inertia ω", 0.7298, -2, 2,
                        "The share of its velocity that a particle keeps.")
                    .onlyWith("variant", {"inertia"}),
                P::real("personal", "Personal pull φp", 1.49618, 0, 10,
                        "The pull towards the particle's own best point.")
                    .onlyWith("variant", {"inertia"}),
                P::real("social", "Social pull φg", 1.49618, 0, 10,
                        "The pull towards the best point of its neighbourhood.")
                    .onlyWith("variant", {"inertia"}),
                P::real("phi", "Total pull φ", 4.1, 4, 10,
                        "The sum of all pulls, from which the constriction factor χ follows.")
                    .onlyWith("variant", {"constriction", "fully-informed"}),
                P::choice("topology", "Topology", {{"global", "Global"}, {"ring", "Ring"}},
                          "Whether a particle hears from the whole swarm or from its neighbours on a ring."),
                P::integer("neighbours", "Neighbours K", 2, 1, 1000,
                           "How many others a particle on the ring hears from.")
                    .onlyWith("topology", {"ring"}),
                P::real("max-speed", "Speed limit", 0, 0, 1000,
                        "The longest move in one iteration, in widths of the box; 0 for no limit."),
                boxRuleParameter(),
            },
        .check = checkPso,
        .rowsPerIndividual = 3,
        .create = createSearch<ParticleSwarm>,
    };
}

} // namespace optiscope
