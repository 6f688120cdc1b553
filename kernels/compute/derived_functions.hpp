#pragma once

#include "kernels/compute/elementary.hpp"

// The rest of a calculator, built on elementary.hpp and as free of branches.
namespace optiscope {

template <class Real>
OPTISCOPE_PORTABLE Real withSignOf(Real sign, Real magnitude) {
    return fromBits(toBits(absolute(magnitude)) ^ (toBits(sign) & 0x8000000000000000));
}

/// `result`, unless `a` or `b` is NaN.
template <class Real>
OPTISCOPE_PORTABLE Real unlessUndefined(Real a, Real b, Real result) {
    return choose(a <= b || a >= b, result, Real(NAN));
}

/// The angle of the point (x, y), from -π to π.
template <class Real>
OPTISCOPE_PORTABLE Real angleOf(Real y, Real x) {
    const Real small = lesser(absolute(x), absolute(y));
    const Real large = greater(absolute(x), absolute(y));
    const Real ratio = choose(large == 0.0, Real(0.0), choose(small == large, Real(1.0), small / large));
    // Beyond π/8 it is measured from the diagonal.
    const auto nearDiagonal = ratio > 0.41421356237309503;
    const Real t = choose(nearDiagonal, (ratio - 1.0) / (ratio + 1.0), ratio);
    const Real tail =
        polynomial(t * t, -0.019176426315546866, 0.039231282023743305, -0.050854367132677145,
                   0.058581464238093545, -0.06664511160859166, 0.0769218317048485, -0.09090904577248296,
                   0.11111111015234812, -0.14285714284666276, 0.19999999999995519, -0.3333333333333333);
    Real angle = mulAdd(t * t * t, tail, t) + choose(nearDiagonal, Real(pi / 4), Real(0.0));
    angle = choose(absolute(y) > absolute(x), pi / 2 - angle, angle);
    angle = choose(withSignOf(x, Real(1.0)) < 0.0, pi - angle, angle);
    return unlessUndefined(x, y, withSignOf(y, angle));
}

template <class Real>
OPTISCOPE_PORTABLE Real hyperbolicCosine(Real x) {
    const Real grown = exponential(absolute(x));
    return (grown + 1.0 / grown) * 0.5;
}

template <class Real>
OPTISCOPE_PORTABLE Real hyperbolicSine(Real x) {
    const Real grown = exponential(absolute(x));
    // Near 0 the difference cancels, so the series takes over.
    const Real series = x * polynomial(x * x, 1.0 / 6227020800, 1.0 / 39916800, 1.0 / 362880, 1.0 / 5040,
                                       1.0 / 120, 1.0 / 6, 1.0);
    return choose(absolute(x) < 0.5, series, withSignOf(x, (grown - 1.0 / grown) * 0.5));
}

template <class Real>
OPTISCOPE_PORTABLE Real cubeRoot(Real x) {
    const Real rough = exponential(logarithm(absolute(x)) * (1.0 / 3));
    const Real refined = rough - (rough - absolute(x) / (rough * rough)) * (1.0 / 3);
    return withSignOf(x, choose(rough > 0.0 && rough < HUGE_VAL, refined, rough));
}

/// By repeated squaring, so exact where the result can be.
template <class Real>
OPTISCOPE_PORTABLE Real wholePower(Real x, int exponent) {
    Real result = 1.0;
    for (int rest = exponent < 0 ? -exponent : exponent; rest > 0; rest /= 2, x = x * x) {
        if (rest % 2 == 1) {
            result = result * x;
        }
    }
    return exponent < 0 ? 1.0 / result : result;
}

/// A negative base needs a whole exponent. The relative error is about |y log x| units in the last place.
template <class Real>
OPTISCOPE_PORTABLE Real power(Real x, Real y) {
    const Real magnitude = choose(absolute(x) == 1.0, Real(1.0), exponential(y * logarithm(absolute(x))));
    const auto whole = roundNearest(y) == y;
    const auto even = roundNearest(y * 0.5) == y * 0.5;
    const Real ofNegative = choose(even, magnitude, choose(whole, -magnitude, Real(NAN)));
    return unlessUndefined(x, y, choose(y == 0.0, Real(1.0), choose(x < 0.0, ofNegative, magnitude)));
}

} // namespace optiscope
