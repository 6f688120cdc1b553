#pragma once

#include "kernels/compute/scalar.hpp"

// Branch-free elementary functions, within two units in the last place. The system's own differ from
// one library and processor to the next, and do not run in vector lanes. The polynomials are Chebyshev
// fits on the reduced range.
namespace optiscope {

inline constexpr double pi = 0x1.921fb54442d18p+1;

/// Horner's rule, highest power first.
template <class Real, class... Rest>
OPTISCOPE_PORTABLE Real polynomial(Real x, double leading, Rest... rest) {
    Real sum = leading;
    ((sum = mulAdd(sum, x, Real(rest))), ...);
    return sum;
}

/// NaN stays NaN.
template <class Real>
OPTISCOPE_PORTABLE Real clamp(Real x, double lower, double upper) {
    return lesser(Real(upper), greater(Real(lower), x));
}

template <class Real>
OPTISCOPE_PORTABLE Real square(Real x) {
    return x * x;
}

namespace detail {

/// Adding this rounds to a whole number, which is then in the low bits.
inline constexpr double integerShift = 0x1.8p52;
inline constexpr double ln2High = 0x1.62e42fefa39efp-1;
inline constexpr double ln2Low = 0x1.abc9e3b39803fp-56;

/// sin(x - turns·π), negated when the whole number in `shifted` is odd.
template <class Real>
OPTISCOPE_PORTABLE Real reducedSine(Real x, Real turns, Real shifted) {
    Real r = mulAdd(turns, Real(-pi), x);
    r = mulAdd(turns, Real(-0x1.1a62633145c07p-53), r);
    r = mulAdd(turns, Real(0x1.f1976b7ed8fbcp-109), r);
    // Past 1e12 the reduction loses accuracy; this keeps the result a possible sine.
    r = clamp(r, -1.5717, 1.5717);
    const Real z = r * r;
    const Real tail = polynomial(z, 2.731344277439919e-15, -7.643962232442654e-13, 1.6058977059718268e-10,
                                 -2.5052107613095433e-08, 2.7557319219132584e-06, -0.0001984126984125486,
                                 0.008333333333333316, -0.16666666666666666);
    return fromBits(toBits(mulAdd(r * z, tail, r)) ^ (toBits(shifted) << 63));
}

/// 2^k for a whole k in the range of normal exponents.
template <class Real>
OPTISCOPE_PORTABLE Real powerOfTwo(Real k) {
    return fromBits(toBits(k + (integerShift + 1023)) << 52);
}

} // namespace detail

template <class Real>
OPTISCOPE_PORTABLE Real sine(Real x) {
    const Real shifted = mulAdd(x, Real(1 / pi), Real(detail::integerShift));
    return detail::reducedSine(x, shifted - detail::integerShift, shifted);
}

template <class Real>
OPTISCOPE_PORTABLE Real cosine(Real x) {
    const Real shifted = mulAdd(x, Real(1 / pi), Real(0.5)) + detail::integerShift;
    return detail::reducedSine(x, (shifted - detail::integerShift) - 0.5, shifted);
}

/// sin²(πx). The reduction is exact, and 1 - cos 2πx = 2 sin²(πx) has no cancellation near whole x.
template <class Real>
OPTISCOPE_PORTABLE Real sineOfPiSquared(Real x) {
    const Real r = x - roundNearest(x);
    return square(r * polynomial(r * r, 7.697826768224191e-07, -2.1903497074626018e-05, 0.0004662998161898394,
                                 -0.007370430505916944, 0.0821458865731029, -0.5992645293189447,
                                 2.5501640398773007, -5.167712780049969, 3.141592653589793));
}

template <class Real>
OPTISCOPE_PORTABLE Real exponential(Real x) {
    x = clamp(x, -746, 710);
    const Real k = roundNearest(x * (1 / detail::ln2High));
    const Real r = mulAdd(k, Real(-detail::ln2Low), mulAdd(k, Real(-detail::ln2High), x));
    const Real tail =
        polynomial(r, 2.09147908679591e-09, 2.510523862259122e-08, 2.755727336679165e-07,
                   2.7557255348254495e-06, 2.4801587325800613e-05, 0.0001984126987486159,
                   0.0013888888888883655, 0.008333333333326124, 0.04166666666666667, 0.1666666666666667, 0.5);
    // In two factors, so that the result overflows and underflows as it should.
    const Real half = roundNearest(k * 0.5);
    return (mulAdd(r * r, tail, r) + 1.0) * detail::powerOfTwo(half) * detail::powerOfTwo(k - half);
}

/// For a finite x no smaller than the least normal double.
template <class Real>
OPTISCOPE_PORTABLE Real logarithmOfNormal(Real x) {
    // x = 2^k (1 + f) with 1 + f between √½ and √2, and log(1 + f) = 2 atanh s.
    constexpr std::uint64_t rootHalf = 0x3fe6a09e667f3bcd;
    const auto bits = toBits(x) + (0x3ff0000000000000 - rootHalf);
    const Real k = fromBits((bits >> 52) + toBits(0x1p52)) - (0x1p52 + 1023);
    const Real f = fromBits((bits & 0x000fffffffffffff) + rootHalf) - 1.0;
    const Real s = f / (f + 2.0);
    const Real z = s * s;
    const Real tail =
        z * polynomial(z, 0.14616449685043406, 0.15331721600556042, 0.18182889125261723, 0.2222221113479508,
                       0.28571428625975487, 0.39999999999899505, 0.666666666666667);
    return mulAdd(k, Real(detail::ln2High), mulAdd(k, Real(detail::ln2Low), mulAdd(s, tail - f, f)));
}

template <class Real>
OPTISCOPE_PORTABLE Real logarithm(Real x) {
    const auto tiny = x < 0x1p-1022;
    const Real finite =
        logarithmOfNormal(choose(tiny, x * 0x1p54, x)) - choose(tiny, Real(54 * detail::ln2High), Real(0.0));
    const Real special = choose(x == 0.0, Real(-HUGE_VAL), choose(x < 0.0, Real(NAN), x));
    return choose(x > 0.0 && x < HUGE_VAL, finite, special);
}

} // namespace optiscope
