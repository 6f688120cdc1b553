#pragma once

#include "kernels/population/backend.hpp"
#include "kernels/population/serial_sweep.hpp"
#include "kernels/search/move.hpp"

namespace optiscope {

/// Lanes that leave the population as it is.
struct DryLanes : CoordinateLanes {
    using CoordinateLanes::CoordinateLanes;

    void store(double* /*row*/, double /*x*/) const {}
};

/// What a method needs to run its own rule for one individual, on the host and without any effect, and to
/// write down what happens.
class MoveInquiry {
public:
    using Vector = Move::Vector;

    /// `part` is the individual's island, or the whole, with the next iteration's key and budget.
    /// The population has `rows` points in all.
    MoveInquiry(const Backend& backend, const Problem& problem, const PopulationView& part, int rows,
                Move& move);
    MoveInquiry(const MoveInquiry&) = delete;
    MoveInquiry& operator=(const MoveInquiry&) = delete;

    /// In the host's memory, with the coordinates of a point next to each other.
    const PopulationView& population() const { return population_; }
    /// Within population().
    int individual() const { return move_.individual - population_.first; }
    Move& move() { return move_; }

    /// The individuals of population(), out of an array of the back end that covers all islands.
    std::vector<Member> fetch(const Member* members) const;
    Vector read(const double* row) const { return {row, row + population_.dimension}; }

    /// `quantity(lanes)` for each coordinate, with the random numbers that the rule gets in that round.
    template <class Rule, class Quantity>
    Vector collect(const Rule& rule, int round, const Quantity& quantity) const {
        Vector numbers;
        for (DryLanes lanes(rule, rule.stream(round), individual(), 0);
             lanes.coordinate() < population_.dimension; lanes.advance()) {
            numbers.push_back(double(quantity(lanes)));
        }
        return numbers;
    }
    template <class Rule>
    Vector proposal(const Rule& rule, const typename Rule::Plan& plan, int round = 0) const {
        return collect(rule, round, [&](const DryLanes& lanes) { return rule.propose(plan, lanes); });
    }
    /// Nothing for a costly problem, which is never evaluated just to be explained.
    std::optional<double> costOf(const Vector& point) const;
    /// False, and the verdict says so, when reading that many points would hold up the run.
    bool affords(double points);
    /// False, and the verdict says so, when the evaluations are used up before the plan's turn.
    bool hasTurn(const PlanBase& plan);

    Move::Part& add(Move::Part part) { return move_.parts.emplace_back(std::move(part)); }
    /// The point that an individual keeps, with its cost. The meaning gets the individual's number.
    void addKept(const std::string& symbol, const std::string& meaning, const double* row, Move::Tone tone);
    /// Returns its tip.
    Vector addArrow(const std::string& symbol, const std::string& meaning, const Vector& tail,
                    const Vector& displacement, Move::Tone tone);
    void addLink(const Vector& from, const Vector& to, Move::Tone tone);
    /// An arrow between the two, if they differ by more than rounding.
    void addCorrection(const std::string& meaning, const Vector& from, const Vector& to);

    /// "no. 7", as the window counts.
    std::string nameOf(int individual) const;
    /// A cost as the user should read it.
    std::string valueText(double cost) const;

private:
    const Backend& backend_;
    const Problem& problem_;
    Move& move_;
    PopulationView population_;
    std::vector<double> points_;
    std::vector<double> limits_;
    std::vector<Member> kept_;
    Champion champion_{};
};

/// (a − b) · factor
Move::Vector scaledDifference(const Move::Vector& a, const Move::Vector& b, double factor = 1);

} // namespace optiscope
