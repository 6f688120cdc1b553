#include "tests/kernels/population/plain_methods.hpp"

#include "kernels/search/method.hpp"

#include <Random123/philox.h>

#include <algorithm>
#include <numeric>

namespace optiscope::test {
namespace {

class PlainRun {
public:
    explicit PlainRun(const SearchSettings& settings)
        : settings_(settings), parameters_(findMethod(settings.algorithm).parameters, settings.parameters),
          box_(settings.problem.bounds), size_(settings.population), dimension_(settings.problem.dimension) {}

    PlainResult run() {
        scatter();
        const std::map<std::string, void (PlainRun::*)(int)> moves{{"pso", &PlainRun::fly},
                                                                   {"de", &PlainRun::evolve},
                                                                   {"ga", &PlainRun::breed},
                                                                   {"soma", &PlainRun::migrate}};
        for (iteration_ = 1; iteration_ <= settings_.stop.iterations.value_or(0); ++iteration_) {
            old_ = kept_;
            ranking_.resize(size_);
            std::iota(ranking_.begin(), ranking_.end(), 0);
            std::stable_sort(ranking_.begin(), ranking_.end(),
                             [&](int a, int b) { return old_[a].f < old_[b].f; });
            for (int i = 0; i < size_; ++i) {
                (this->*moves.at(settings_.algorithm))(i);
            }
        }
        for (const Individual& each : settings_.algorithm == "pso" ? particles_ : kept_) {
            result_.points.push_back(each.x);
            result_.values.push_back(each.f);
        }
        return result_;
    }

private:
    struct Individual {
        Point x;
        double f;
    };

    double number(const char* name) const { return parameters_.real(name); }
    bool is(const char* name, const char* choice) const { return parameters_.choiceName(name) == choice; }
    double width(int d) const { return box_[d].upper - box_[d].lower; }

    double uniform(unsigned purpose, unsigned i, unsigned n, unsigned round = 0) const {
        const r123::Philox4x32 philox;
        const auto key = philox({{unsigned(iteration_), 0, 0, 0}},
                                {{unsigned(settings_.seed), unsigned(settings_.seed >> 32)}});
        return philox({{n / 4, i, purpose, round}}, {{key[0], key[1]}})[n % 4] / 4294967296.0;
    }
    double choiceDraw(int i, int n) const { return uniform(0, i, n); }
    double coordinateDraw(int stream, int i, int d) const { return uniform(2 + stream, i, d); }

    /// How often in a row a chance of p comes up, from one draw.
    static int streak(double draw, double p, int most) {
        int count = 0;
        while (count < most && draw < std::pow(p, count + 1)) {
            ++count;
        }
        return count;
    }

    Individual evaluated(const Point& x) {
        const double f = plainFunction(settings_.problem.function)(x);
        ++result_.evaluations;
        result_.best = std::min(result_.best, f);
        return {x, f};
    }

    double confined(double x, int d, double redraw, double* velocity = nullptr) const {
        const auto [l, u] = box_[d];
        double factor = 1;
        while (x < l || x > u) {
            if (is("boundary", "reflect")) {
                x = x < l ? 2 * l - x : 2 * u - x;
                factor = -factor;
            } else if (is("boundary", "periodic")) {
                x += x < l ? u - l : l - u;
            } else {
                x = is("boundary", "clip") ? std::clamp(x, l, u) : l + redraw * (u - l);
                factor = 0;
            }
        }
        if (velocity) {
            *velocity *= factor;
        }
        return x;
    }

    void scatter() {
        for (int i = 0; i < size_; ++i) {
            Point x;
            Point& v = velocities_.emplace_back();
            for (int d = 0; d < dimension_; ++d) {
                x.push_back(box_[d].lower + coordinateDraw(0, i, d) * width(d));
                v.push_back((2 * coordinateDraw(1, i, d) - 1) * width(d));
            }
            kept_.push_back(evaluated(x));
        }
        particles_ = kept_;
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
        for (int d = 0; d < dimension_; ++d) {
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
        const int start = int(choiceDraw(i, 0) * dimension_);
        const int length = 1 + streak(choiceDraw(i, 6), number("cr"), dimension_ - 1);
        Point x = old_[i].x;
        for (int d = 0; d < dimension_; ++d) {
            const std::map<std::string, double> mutants{
                {"rand/1", r[0][d] + f * (r[1][d] - r[2][d])},
                {"rand/2", r[0][d] + f * (r[1][d] - r[2][d]) + f * (r[3][d] - r[4][d])},
                {"best/1", best[d] + f * (r[0][d] - r[1][d])},
                {"best/2", best[d] + f * (r[0][d] - r[1][d]) + f * (r[2][d] - r[3][d])},
                {"current-to-best/1", x[d] + f * (best[d] - x[d]) + f * (r[0][d] - r[1][d])}};
            if (binomial ? d == start || coordinateDraw(0, i, d) <= number("cr")
                         : (d - start + dimension_) % dimension_ < length) {
                x[d] = confined(mutants.at(parameters_.choiceName("strategy")), d,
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
        std::vector<int> gaps(dimension_ - 1);
        std::iota(gaps.begin(), gaps.end(), 1);
        std::vector<int> cuts;
        for (int k = 0; k < (is("crossover", "two-point") ? 2 : 1) && !gaps.empty(); ++k) {
            const auto pick = gaps.begin() + int(choiceDraw(i, 1 + k) * gaps.size());
            cuts.push_back(*pick);
            gaps.erase(pick);
        }
        Point x = parent(i, 0);
        for (int d = 0; d < dimension_; ++d) {
            const auto cutsPassed =
                std::count_if(cuts.begin(), cuts.end(), [&](int cut) { return d >= cut; });
            const bool swaps = is("crossover", "uniform") ? coordinateDraw(1, i, d) < 0.5 : cutsPassed == 1;
            x[d] = swaps && choiceDraw(i, 0) < number("pc") ? parent(i, 1)[d] : x[d];
            if (const double fresh = coordinateDraw(0, i, d) / number("pm"); fresh < 1) {
                const double normal =
                    std::sqrt(-2 * std::log(1 - fresh)) * std::cos(4 * M_PI * coordinateDraw(1, i, d));
                x[d] = is("mutation", "uniform")
                           ? box_[d].lower + fresh * width(d)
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
            const int zeros = streak(draw(0, 0), 1 - number("prt"), dimension_);
            Point x = start;
            for (int d = 0; d < dimension_; ++d) {
                if (zeros == dimension_ ? d == int(draw(0, 1) * dimension_)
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

    SearchSettings settings_;
    ParameterSet parameters_;
    std::vector<Interval> box_;
    int size_;
    int dimension_;
    int iteration_ = 0;
    std::vector<Individual> kept_, old_, particles_;
    std::vector<Point> velocities_;
    std::vector<int> ranking_;
    PlainResult result_;
};

} // namespace

PlainResult runPlainMethod(const SearchSettings& settings) {
    return PlainRun(settings).run();
}

} // namespace optiscope::test
