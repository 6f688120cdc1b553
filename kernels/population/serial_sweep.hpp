#pragma once

#include "kernels/objectives/classic/any_function.hpp"
#include "kernels/population/rule.hpp"

// Running a rule one coordinate at a time, as a GPU thread does.
namespace optiscope {

class CoordinateLanes {
public:
    using Real = double;

    OPTISCOPE_PORTABLE CoordinateLanes(const RuleBase& rule, RandomStream stream, int individual,
                                       int coordinate)
        : rule_(rule), stream_(stream), individual_(individual), coordinate_(coordinate & ~3) {
        drawWords();
        while (coordinate_ < coordinate) {
            dropWord();
        }
    }

    OPTISCOPE_PORTABLE int coordinate() const { return coordinate_; }
    OPTISCOPE_PORTABLE void advance() {
        dropWord();
        if (coordinate_ % 4 == 0 && coordinate_ < rule_.population.dimension) {
            drawWords();
        }
    }

    OPTISCOPE_PORTABLE double load(const double* row) const { return row[offset()]; }
    OPTISCOPE_PORTABLE void store(double* row, double x) const { row[offset()] = x; }
    OPTISCOPE_PORTABLE BoxRule boxRule() const { return rule_.population.boxRule; }
    OPTISCOPE_PORTABLE double index() const { return coordinate_; }
    OPTISCOPE_PORTABLE Limits<double> limits() const {
        const PopulationView& population = rule_.population;
        return {population.lower[coordinate_], population.upper[coordinate_],
                population.inverseWidth[coordinate_]};
    }
    OPTISCOPE_PORTABLE double uniform(int stream) const {
        // An index that varies would move the words from registers to memory.
        return uniformOf(std::uint64_t{stream == 0   ? words_[0][0]
                                       : stream == 1 ? words_[1][0]
                                                     : words_[2][0]});
    }
    OPTISCOPE_PORTABLE RandomBlock<std::uint64_t> block(const RandomStream& stream) const {
        return stream.blockOf(individual_, coordinate_);
    }

private:
    static constexpr int maxStreams = 3;
    static_assert(maxStreams == RuleBase::maxOwnStreams + 1);

    OPTISCOPE_PORTABLE std::size_t offset() const {
        return coordinate_ * rule_.population.points.coordinateStride;
    }

    OPTISCOPE_PORTABLE void drawWords() {
        for (int k = 0; k < maxStreams; ++k) {
            if (k < streamCount(rule_)) {
                const auto drawn = stream_.plus(k).blockOf(individual_, coordinate_ / 4);
                for (int word = 0; word < 4; ++word) {
                    words_[k][word] = std::uint32_t(drawn.word[word]);
                }
            }
        }
    }

    OPTISCOPE_PORTABLE void dropWord() {
        ++coordinate_;
        for (auto& words : words_) {
            words[0] = words[1];
            words[1] = words[2];
            words[2] = words[3];
        }
    }

    const RuleBase& rule_;
    RandomStream stream_;
    int individual_;
    int coordinate_;
    std::uint32_t words_[maxStreams][4] = {};
};

template <class Rule>
OPTISCOPE_PORTABLE typename Rule::Plan planOf(const Rule& rule, int individual) {
    return rule.plan(individual, [&](int block) { return rule.choices().blockOf(individual, block); });
}

template <class Rule>
OPTISCOPE_PORTABLE double buildCoordinate(const Rule& rule, const typename Rule::Plan& plan,
                                          const CoordinateLanes& lanes) {
    const double x = rule.propose(plan, lanes);
    if (plan.target) {
        lanes.store(plan.target, x);
    }
    return x;
}

/// Each coordinate is evaluated as it is built, so a point that the rule does not keep is never stored.
template <class Rule>
OPTISCOPE_PORTABLE void sweepIndividual(const Rule& rule, classic::AnyFunction function, int individual,
                                        int firstRound, int endRound) {
    const int dimension = rule.population.dimension;
    auto plan = planOf(rule, individual);
    for (int round = firstRound; round < endRound; ++round) {
        rule.aim(plan, round);
        if (!plan.active) {
            rule.rest(plan);
            continue;
        }
        classic::Terms<double> sums;
        double previous = 0;
        for (CoordinateLanes lanes(rule, rule.stream(round), individual, 0); lanes.coordinate() < dimension;
             lanes.advance()) {
            const double x = buildCoordinate(rule, plan, lanes);
            if constexpr (Rule::evaluates) {
                sums = function.combine(sums, function.terms({x, previous, lanes.coordinate(), dimension}));
            }
            previous = x;
        }
        judgeAndCount(rule, plan, Rule::evaluates ? function.finish(sums, dimension) : 0);
    }
}

} // namespace optiscope
