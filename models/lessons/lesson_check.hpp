#pragma once

#include "models/lessons/lesson.hpp"

#include <QMap>

namespace optiscope {

struct CheckedClaim {
    Claim claim;
    double measured;

    bool holds() const { return measured >= claim.least && measured <= claim.most; }
};

struct CheckedStep {
    /// All that a claim could name, where the step leaves the run.
    QMap<QString, double> quantities;
    std::vector<CheckedClaim> claims = {};
};

/// Reads the step's experiment and computes what the window would show. It starts no external program and
/// runs no study. Throws InputError, also for a claim about a quantity that the run does not have.
CheckedStep checkStep(const Lesson& lesson, int step);

} // namespace optiscope
