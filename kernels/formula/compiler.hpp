#pragma once

#include "kernels/formula/code.hpp"
#include "kernels/formula/syntax.hpp"

namespace optiscope {

/// What the names in a formula mean.
struct FormulaScope {
    /// Variables are x1, x2, …; also x[i], and x, y and z.
    int dimension = 1;
    /// Further names for the first variables.
    std::vector<std::string> variables = {};
    /// Values that come from outside, such as columns of data. These names hide all others.
    std::vector<std::string> inputs = {};
};

namespace formula {

/// Instructions run for one evaluation.
inline constexpr double maxWork = 1e8;

struct Program {
    std::vector<Instruction> instructions;
    /// An upper bound on the instructions run.
    double work = 0;
};

/// Resolves names, proves that every index is in range and folds constants. Throws FormulaError.
Program compile(std::string_view text, const Syntax& syntax, const FormulaScope& scope);

/// 3 for "x3", "x_3" and "z"; 0 for a name that is not a variable's.
int variableNumberOf(std::string_view name);

} // namespace formula
} // namespace optiscope
