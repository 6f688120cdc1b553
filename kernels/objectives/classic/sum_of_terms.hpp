#pragma once

#include "kernels/compute/elementary.hpp"
#include "kernels/objectives/problem.hpp"

namespace optiscope::classic {

template <class Real>
struct Coordinate {
    Real x;
    /// The coordinate before; meaningless for the first.
    Real previous;
    int index;
    int dimension;
};

template <class Real>
struct Terms {
    Real first = 0.0;
    Real second = 0.0;
};

/// A classic function is finish(combine of terms(coordinate) over all coordinates). In this form one
/// definition serves vector lanes, a GPU thread and a GPU block. A function adds `info`, `terms` and
/// `optimum`, and replaces these two where a plain sum will not do.
struct SumOfTerms {
    /// Associative, and zero terms change nothing.
    template <class Real>
    OPTISCOPE_PORTABLE static Terms<Real> combine(Terms<Real> a, Terms<Real> b) {
        return {a.first + b.first, a.second + b.second};
    }

    template <class Real>
    OPTISCOPE_PORTABLE static Real finish(Terms<Real> sums, int /*dimension*/) {
        return sums.first;
    }
};

inline Optimum optimumOnDiagonal(double value, double coordinate, int dimension) {
    return {value, {std::vector<double>(dimension, coordinate)}};
}

} // namespace optiscope::classic
