#pragma once

#include "kernels/search/search_settings.hpp"
#include "tests/support/plain_functions.hpp"

namespace optiscope::test {

struct PlainResult {
    std::vector<Point> points;
    std::vector<double> values;
    double best = HUGE_VAL;
    std::int64_t evaluations = 0;
};

/// The methods written out from their formulas, one number at a time, on Random123's Philox. They share
/// nothing with the product but the agreement on which random word serves what.
PlainResult runPlainMethod(const SearchSettings& settings);

} // namespace optiscope::test
