#include "tests/kernels/population/plain_methods.hpp"

#include "tests/kernels/population/plain_run.hpp"

namespace optiscope::test {
namespace {

class PlainRun : PlainBasics {
public:
    using PlainBasics::PlainBasics;

    PlainResult run() {
        std::vector<PlainRun> islands = scatter();
        for (iteration = 1; iteration <= settings.stop.iterations.value_or(0); ++iteration) {
            for (PlainRun& island : islands) {
                island.iteration = iteration;
                island.iterate();
            }
            if (islands.size() > 1 && iteration % int(number("interval")) == 0) {
                const std::vector<PlainRun> before = islands;
                for (std::size_t k = 0; k < islands.size(); ++k) {
                    islands[(k + 1) % islands.size()].welcome(before[k].kept_);
                }
            }
        }
        for (const PlainRun& island : islands) {
            show(settings.algorithm == "pso" ? island.particles_ : island.kept_);
            result.evaluations += island.result.evaluations;
            result.best = std::min(result.best, island.result.best);
        }
        return result;
    }

private:
    std::vector<PlainRun> scatter() {
        const std::vector<Individual> all = scattered();
        const int count = int(number("islands"));
        std::vector<PlainRun> islands(count, PlainRun(settings));
        for (int k = 0; k < count; ++k) {
            PlainRun& island = islands[k];
            island.settings.seed += std::int64_t{k} << 56;
            for (int i = k * settings.population / count; i < (k + 1) * settings.population / count; ++i) {
                island.kept_.push_back(all[i]);
                Point& v = island.velocities_.emplace_back();
                for (int d = 0; d < dimension; ++d) {
                    v.push_back((2 * coordinateDraw(1, i, d) - 1) * width(d));
                }
            }
            island.particles_ = island.kept_;
            island.size_ = int(island.kept_.size());
        }
        return islands;
    }

    void iterate() {
        const std::map<std::string, void (PlainRun::*)(int)> moves{{"pso", &PlainRun::fly},
                                                                   {"de", &PlainRun::evolve},
                                                                   {"ga", &PlainRun::breed},
                                                                   {"soma", &PlainRun::migrate}};
        old_ = kept_;
        ranking_ = rankingOf(old_);
        for (int i = 0; i < size_; ++i) {
            (this->*moves.at(settings.algorithm))(i);
        }
        if (settings.algorithm == "pso" && is("pattern-search", "on") &&
            kept_[rankingOf(kept_)[0]].f == old_[ranking_[0]].f) {
            poll(kept_[ranking_[0]]);
        }
    }

    void welcome(const std::vector<Individual>& foreigners) {
        const std::vector<int> ranking = rankingOf(kept_);
        for (int k = 0; k < number("migrants"); ++k) {
            const int worst = ranking[size_ - 1 - k];
            particles_[worst] = kept_[worst] = foreigners[rankingOf(foreigners)[k]];
        }
    }

    void poll(Individual& best) {
        const Individual centre = best;
        for (int d = 0; d < dimension; ++d) {
            for (const double shift : {alpha_, -alpha_}) {
                Point x = centre.x;
                x[d] = std::clamp(x[d] + shift * width(d), box[d].lower, box[d].upper);
                const Individual trial = evaluated(x);
                best = trial.f < best.f ? trial : best;
            }
        }
        alpha_ /= best.f < centre.f ? 1 : 2;
    }

    void fly(int i) {
        const int count = is("topology", "ring") ? int(number("neighbours")) : size_ - 1;
        std::vector<int> neighbours;
        int g = i;
        for (int k = 0; k < count; ++k) {
            neighbours.push_back((i + size_ + (k % 2 == 0 ? 1 : -1) * (k / 2 + 1)) % size_);
            g = old_[neighbours[k]].f < old_[g].f ? neighbours[k] : g;
        }
        const double phi = number("phi");
        const double chi = 2 / (phi - 2 + std::sqrt(phi * phi - 4 * phi));
        const bool informed = is("variant", "fully-informed");
        Point x = particles_[i].x;
        for (int d = 0; d < dimension; ++d) {
            double& v = velocities_[i][d];
            const double personal = coordinateDraw(0, i, d) * (old_[i].x[d] - x[d]);
            const double social = coordinateDraw(1, i, d) * (old_[g].x[d] - x[d]);
            if (informed) {
                v = chi * (v + sumOver(count, [&](auto k) {
                                   return phi * uniform(1, i, 4 * d + k % 4, k / 4) *
                                          (old_[neighbours[k]].x[d] - x[d]);
                               }) / count);
            } else if (is("variant", "constriction")) {
                v = chi * (v + phi / 2 * personal + phi / 2 * social);
            } else {
                v = number("inertia") * v + number("personal") * personal + number("social") * social;
            }
            if (const double limit = number("max-speed") * width(d); limit > 0) {
                v = std::clamp(v, -limit, limit);
            }
            x[d] = confined(x[d] + v, d, coordinateDraw(informed ? 0 : 2, i, d), &v);
        }
        particles_[i] = evaluated(x);
        kept_[i] = particles_[i].f < old_[i].f ? particles_[i] : old_[i];
    }

    void evolve(int i) {
        std::vector<Individual> others = old_;
        others.erase(others.begin() + i);
        std::vector<Point> r;
        for (int k = 0; k < 5; ++k) {
            const auto pick = others.begin() + int(choiceDraw(i, 1 + k) * others.size());
            r.push_back(pick->x);
            others.erase(pick);
        }
        const Point& best = old_[ranking_[0]].x;
        const double f = number("f");
        const bool binomial = is("crossover", "binomial");
        const int start = int(choiceDraw(i, 0) * dimension);
        const int length = 1 + streak(choiceDraw(i, 6), number("cr"), dimension - 1);
        Point x = old_[i].x;
        for (int d = 0; d < dimension; ++d) {
            const std::map<std::string, double> mutants{
                {"rand/1", r[0][d] + f * (r[1][d] - r[2][d])},
                {"rand/2", r[0][d] + f * (r[1][d] - r[2][d]) + f * (r[3][d] - r[4][d])},
                {"best/1", best[d] + f * (r[0][d] - r[1][d])},
                {"best/2", best[d] + f * (r[0][d] - r[1][d]) + f * (r[2][d] - r[3][d])},
                {"current-to-best/1", x[d] + f * (best[d] - x[d]) + f * (r[0][d] - r[1][d])}};
            if (binomial ? d == start || coordinateDraw(0, i, d) <= number("cr")
                         : (d - start + dimension) % dimension < length) {
                x[d] = confined(mutants.at(parameters.choiceName("strategy")), d,
                                coordinateDraw(binomial ? 1 : 0, i, d));
            }
        }
        const Individual trial = evaluated(x);
        kept_[i] = trial.f <= old_[i].f ? trial : old_[i];
    }

    const Point& parent(int i, int which) const {
        if (is("selection", "tournament")) {
            const Individual* winner = nullptr;
            for (int k = 0; k < number("tournament"); ++k) {
                const Individual& entrant = old_[int(choiceDraw(i, 4 + 2 * k + which) * size_)];
                winner = !winner || entrant.f < winner->f ? &entrant : winner;
            }
            return winner->x;
        }
        const bool byRank = is("selection", "rank");
        const auto weight = [&](auto k) { return byRank ? k + 1.0 : old_[ranking_.back()].f - old_[k].f; };
        double pointer = choiceDraw(i, 4 + which) * sumOver(size_, weight);
        int k = 0;
        for (; pointer >= weight(k); ++k) {
            pointer -= weight(k);
        }
        return old_[byRank ? ranking_[size_ - 1 - k] : k].x;
    }

    void breed(int i) {
        if (std::find(ranking_.begin(), ranking_.end(), i) - ranking_.begin() < number("elites")) {
            return;
        }
        std::vector<int> gaps(dimension - 1);
        std::iota(gaps.begin(), gaps.end(), 1);
        std::vector<int> cuts;
        for (int k = 0; k < (is("crossover", "two-point") ? 2 : 1) && !gaps.empty(); ++k) {
            const auto pick = gaps.begin() + int(choiceDraw(i, 1 + k) * gaps.size());
            cuts.push_back(*pick);
            gaps.erase(pick);
        }
        Point x = parent(i, 0);
        for (int d = 0; d < dimension; ++d) {
            const auto cutsPassed =
                std::count_if(cuts.begin(), cuts.end(), [&](int cut) { return d >= cut; });
            const bool swaps = is("crossover", "uniform") ? coordinateDraw(1, i, d) < 0.5 : cutsPassed == 1;
            x[d] = swaps && choiceDraw(i, 0) < number("pc") ? parent(i, 1)[d] : x[d];
            if (const double fresh = coordinateDraw(0, i, d) / number("pm"); fresh < 1) {
                const double normal =
                    std::sqrt(-2 * std::log(1 - fresh)) * std::cos(4 * M_PI * coordinateDraw(1, i, d));
                x[d] = is("mutation", "uniform")
                           ? box[d].lower + fresh * width(d)
                           : confined(x[d] + normal * number("sigma") * width(d), d, coordinateDraw(2, i, d));
            }
        }
        kept_[i] = evaluated(x);
    }

    void travel(int i, const Point& start, const Point& leader, unsigned path) {
        for (int k = 1; k * number("step") <= number("path-length"); ++k) {
            const auto draw = [&](unsigned purpose, int n) {
                return uniform(purpose + 256 * path, i, n, is("mask", "step") ? k - 1 : 0);
            };
            const int zeros = streak(draw(0, 0), 1 - number("prt"), dimension);
            Point x = start;
            for (int d = 0; d < dimension; ++d) {
                if (zeros == dimension ? d == int(draw(0, 1) * dimension)
                                       : d == zeros || (d > zeros && draw(2, d) < number("prt"))) {
                    x[d] = confined(x[d] + (leader[d] - x[d]) * k * number("step"), d, draw(3, d));
                }
            }
            const Individual sample = evaluated(x);
            kept_[i] = sample.f < kept_[i].f ? sample : kept_[i];
        }
    }

    void migrate(int i) {
        unsigned path = 0;
        for (int leader = 0; leader < size_; ++leader) {
            if (leader != i && (leader == ranking_[0] || !is("strategy", "all-to-one"))) {
                travel(i, Point(is("strategy", "all-to-all-adaptive") ? kept_[i].x : old_[i].x),
                       old_[leader].x, path++);
            }
        }
    }

    int size_ = 0;
    double alpha_ = 0.2;
    std::vector<Individual> kept_, old_, particles_;
    std::vector<Point> velocities_;
    std::vector<int> ranking_;
};

} // namespace

PlainResult runPlainMethod(const SearchSettings& settings) {
    if (settings.algorithm == "lshade") {
        return runPlainLshade(settings);
    }
    return settings.algorithm == "annealing" ? runPlainAnnealing(settings) : PlainRun(settings).run();
}

} // namespace optiscope::test
