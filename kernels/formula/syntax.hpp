#pragma once

#include "kernels/formula/formula_error.hpp"

#include <vector>

namespace optiscope::formula {

inline constexpr int maxNesting = 64;

/// A formula as written, before its names mean anything.
struct Syntax {
    enum class Kind {
        Number,
        Name,
        /// name[operand]
        Element,
        /// A function or operator, by the `name` of its operation, or "if".
        Call,
        /// "sum" or "prod" of the first operand. Then come the counter's Name, and its range, if they were
        /// given.
        Loop,
    };

    Kind kind;
    std::string name;
    TextSpan span;
    std::vector<Syntax> operands = {};
    double number = 0;
};

/// Throws FormulaError.
Syntax parse(std::string_view text);

} // namespace optiscope::formula
