#pragma once

#include "kernels/compute/elementary.hpp"

namespace optiscope {

/// What happens to a coordinate that leaves the box.
enum class BoxRule { Reflect, Clip, Random, Periodic };

template <class Real>
struct Limits {
    Real lower;
    Real upper;
    Real inverseWidth;
};

template <class Real>
struct Confined {
    Real position;
    /// What a velocity is multiplied by: -1 after an odd number of reflections, 0 when stopped, else 1.
    Real velocityFactor;
};

/// `redraw()` gives a uniform number; only the random rule calls it. A point inside is left exactly as it is.
template <class Real, class Redraw>
OPTISCOPE_PORTABLE Confined<Real> confine(BoxRule rule, Real x, const Limits<Real>& limits, Redraw redraw) {
    const Real width = limits.upper - limits.lower;
    const Real offset = x - limits.lower;
    Confined<Real> moved{x, 0.0};
    if (rule == BoxRule::Reflect) {
        const Real folded = mulAdd(roundNearest(offset * limits.inverseWidth * 0.5), width * -2.0, offset);
        moved = {limits.lower + absolute(folded), choose(folded < 0.0, Real(-1.0), Real(1.0))};
    } else if (rule == BoxRule::Periodic) {
        moved = {mulAdd(-roundDown(offset * limits.inverseWidth), width, x), 1.0};
    } else if (rule == BoxRule::Random) {
        moved.position = mulAdd(redraw(), width, limits.lower);
    }
    // Clipping last also catches rounding, infinity and NaN.
    const Real clipped = lesser(greater(moved.position, limits.lower), limits.upper);
    const auto inside = x >= limits.lower && x <= limits.upper;
    return {choose(inside, x, clipped), choose(inside, Real(1.0), moved.velocityFactor)};
}

} // namespace optiscope
