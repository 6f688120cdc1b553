#pragma once

#include "kernels/formula/formula_error.hpp"

#include <vector>

namespace optiscope::formula {

inline constexpr int maxFormulaBytes = 10'000;

struct Token {
    enum class Kind { Number, Name, Symbol, End };

    Kind kind;
    /// In its plainest spelling: "−" is "-", "**" is "^" and "x₁" is "x1".
    std::string text;
    TextSpan span;
    double number = 0;
};

/// The last token is the End. Throws FormulaError.
std::vector<Token> tokenise(std::string_view text);

} // namespace optiscope::formula
