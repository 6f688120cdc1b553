#include "tests/kernels/population/plain_run.hpp"

namespace optiscope::test {
namespace {

double plainNormal(double radial, double angular) {
    return std::sqrt(-2 * std::log(1 - radial)) * std::cos(2 * M_PI * angular);
}

class PlainLshade : PlainBasics {
public:
    using PlainBasics::PlainBasics;

    PlainResult run() {
        all_ = scattered();
        const double iterations = double(settings.stop.iterations.value_or(0));
        for (iteration = 1; iteration <= iterations; ++iteration) {
            const std::vector<Individual> old = all_;
            std::vector<Success> successes;
            for (int i = 0; i < int(old.size()); ++i) {
                compete(i, old, successes);
            }
            const int size =
                int(std::round(settings.population + (number("final-population") - settings.population) *
                                                         (iteration / iterations)));
            remember(successes);
            archive(successes, std::size_t(std::round(number("archive") * size)));
            dropWorst(size);
        }
        show(all_);
        return result;
    }

private:
    struct Success {
        double f;
        double cr;
        double gain;
        Point parent;
    };

    void compete(int i, const std::vector<Individual>& old, std::vector<Success>& successes) {
        const int slot = int(choiceDraw(i, 4) * memoryF_.size());
        const double normal = plainNormal(choiceDraw(i, 5), choiceDraw(i, 6));
        const double cr =
            std::isnan(memoryCr_[slot]) ? 0 : std::clamp(memoryCr_[slot] + 0.1 * normal, 0.0, 1.0);
        double f = 0;
        for (int attempt = 0; f <= 0; ++attempt) {
            const double draw = choiceDraw(i, attempt == 0 ? 7 : 4 + 4 * attempt);
            f = std::min(memoryF_[slot] + 0.1 * std::tan(M_PI * (draw - 0.5)), 1.0);
        }
        const double top = std::max(2.0, std::round(number("p") * old.size()));
        const Point& guide = old[rankingOf(old)[int(choiceDraw(i, 1) * top)]].x;
        std::vector<const Point*> others;
        others.reserve(old.size() + archive_.size());
        for (const Individual& each : old) {
            others.push_back(&each.x);
        }
        others.erase(others.begin() + i);
        const auto pick = others.begin() + int(choiceDraw(i, 2) * others.size());
        const Point& a = **pick;
        others.erase(pick);
        for (const Point& each : archive_) {
            others.push_back(&each);
        }
        const Point& b = *others[int(choiceDraw(i, 3) * others.size())];

        Point x = old[i].x;
        for (int d = 0; d < dimension; ++d) {
            if (d == int(choiceDraw(i, 0) * dimension) || coordinateDraw(0, i, d) < cr) {
                const double v = x[d] + f * (guide[d] - x[d]) + f * (a[d] - b[d]);
                const auto [l, u] = box[d];
                x[d] = v < l ? (l + x[d]) / 2 : v > u ? (u + x[d]) / 2 : v;
            }
        }
        const Individual trial = evaluated(x);
        all_[i] = trial.f <= old[i].f ? trial : old[i];
        if (trial.f < old[i].f) {
            successes.push_back({f, cr, old[i].f - trial.f, old[i].x});
        }
    }

    void remember(const std::vector<Success>& successes) {
        const auto lehmerMean = [&](double Success::*control) {
            const auto moment = [&](int power) {
                return sumOver(successes.size(), [&](auto k) {
                    return successes[k].gain * std::pow(successes[k].*control, power);
                });
            };
            // NaN, when all are 0, serves as the terminal value.
            return moment(2) / moment(1);
        };
        if (!successes.empty()) {
            memoryF_[updates_ % memoryF_.size()] = lehmerMean(&Success::f);
            memoryCr_[updates_++ % memoryCr_.size()] = lehmerMean(&Success::cr);
        }
    }

    void archive(const std::vector<Success>& successes, std::size_t capacity) {
        archive_.resize(std::min(archive_.size(), capacity));
        const std::size_t old = archive_.size();
        std::size_t replaced = 0;
        for (const Success& success : successes) {
            if (archive_.size() < capacity) {
                archive_.push_back(success.parent);
            } else if (replaced < old) {
                archive_[(std::size_t(uniform(1, 0, 0) * old) + replaced++) % old] = success.parent;
            }
        }
    }

    void dropWorst(int size) {
        const std::vector<int> ranking = rankingOf(all_);
        for (int rank = 0; rank < size; ++rank) {
            int place = ranking[rank];
            while (place >= size) {
                place = ranking[place];
            }
            all_[place] = all_[ranking[rank]];
        }
        all_.resize(size);
    }

    std::vector<Individual> all_;
    std::vector<Point> archive_;
    Point memoryF_ = Point(std::size_t(number("memory")), 0.5);
    Point memoryCr_ = memoryF_;
    std::size_t updates_ = 0;
};

class PlainAnnealing : PlainBasics {
public:
    using PlainBasics::PlainBasics;

    PlainResult run() {
        std::vector<Individual> chains = scattered();
        for (int i = 0; i < settings.population; ++i) {
            anneal(i, chains[i]);
        }
        show(chains);
        return result;
    }

private:
    void anneal(int i, Individual& current) {
        const double iterations = double(settings.stop.iterations.value_or(0));
        double step = number("step");
        Point changes;
        Point shadow = current.x;
        for (iteration = 1; iteration <= iterations; ++iteration) {
            const bool jumps = choiceDraw(i, 0) < number("jumps");
            const bool strides =
                !jumps && iteration > 1 && choiceDraw(i, 0) < number("jumps") + number("strides");
            Point x = current.x;
            for (int d = 0; d < dimension; ++d) {
                shadow[d] += (x[d] - shadow[d]) / (30 + 5 * dimension);
                if (strides) {
                    const double factor = plainNormal(choiceDraw(i, 1), choiceDraw(i, 3));
                    x[d] = confined(x[d] + factor * (x[d] - shadow[d]), d, coordinateDraw(2, i, d));
                } else if ((is("move", "all") && !jumps) || d == int(choiceDraw(i, 1) * dimension)) {
                    const double normal = plainNormal(coordinateDraw(0, i, d), coordinateDraw(1, i, d));
                    x[d] = confined(x[d] + normal * (jumps ? number("step") : step) * width(d), d,
                                    coordinateDraw(2, i, d));
                }
            }
            const Individual trial = evaluated(x);
            const double rise = trial.f - current.f;
            if (changes.size() < 8 && rise != 0) {
                changes.push_back(std::abs(rise));
            }
            const double first =
                number("temperature") * std::reduce(changes.begin(), changes.end()) / changes.size();
            const double temperature =
                first * std::pow(10, -number("cooling") * std::pow((iteration - 1) / iterations, 2));
            const bool accepted = rise <= 0 || choiceDraw(i, 2) < std::exp(-rise / temperature);
            current = accepted ? trial : current;
            step = jumps || strides ? step : std::min(1.0, step * (accepted ? 1.4 : 0.866));
        }
    }
};

} // namespace

PlainResult runPlainLshade(const SearchSettings& settings) {
    return PlainLshade(settings).run();
}

PlainResult runPlainAnnealing(const SearchSettings& settings) {
    return PlainAnnealing(settings).run();
}

} // namespace optiscope::test
