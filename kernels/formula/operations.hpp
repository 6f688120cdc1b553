#pragma once

#include "kernels/compute/derived_functions.hpp"
#include "kernels/compute/type_list.hpp"

// What a formula can do to one number or two. Truth is 1 or 0, and an undefined operand gives NaN.
namespace optiscope::formula {

#define OPTISCOPE_OPERATION(Name, spelling, parameters, result)                                              \
    struct Name {                                                                                            \
        static constexpr const char* name = spelling;                                                        \
        template <class Real>                                                                                \
        OPTISCOPE_PORTABLE static Real apply parameters {                                                    \
            return result;                                                                                   \
        }                                                                                                    \
    }

template <class Real, class Condition>
OPTISCOPE_PORTABLE Real truthOf(Real a, Real b, Condition condition) {
    return unlessUndefined(a, b, choose(condition, Real(1.0), Real(0.0)));
}

/// The other side of a right-angled triangle whose hypotenuse is 1.
template <class Real>
OPTISCOPE_PORTABLE Real otherLeg(Real x) {
    return squareRoot((1.0 - x) * (1.0 + x));
}

template <class Real>
OPTISCOPE_PORTABLE Real selected(Real condition, Real whenTrue, Real whenFalse) {
    return unlessUndefined(condition, condition, choose(condition == 0.0, whenFalse, whenTrue));
}

// clang-format off
OPTISCOPE_OPERATION(Negate, "-", (Real x), -x);
OPTISCOPE_OPERATION(Not, "not", (Real x), truthOf(x, x, x == 0.0));
OPTISCOPE_OPERATION(Square, "²", (Real x), x * x);
OPTISCOPE_OPERATION(Sqrt, "sqrt", (Real x), squareRoot(x));
OPTISCOPE_OPERATION(Cbrt, "cbrt", (Real x), cubeRoot(x));
OPTISCOPE_OPERATION(Abs, "abs", (Real x), absolute(x));
OPTISCOPE_OPERATION(Sign, "sign", (Real x), choose(absolute(x) > 0.0, withSignOf(x, Real(1.0)), x));
OPTISCOPE_OPERATION(Floor, "floor", (Real x), roundDown(x));
OPTISCOPE_OPERATION(Ceil, "ceil", (Real x), -roundDown(-x));
OPTISCOPE_OPERATION(Round, "round", (Real x), withSignOf(x, roundDown(absolute(x) + 0.49999999999999994)));
OPTISCOPE_OPERATION(Exp, "exp", (Real x), exponential(x));
OPTISCOPE_OPERATION(Log, "log", (Real x), logarithm(x));
OPTISCOPE_OPERATION(Log2, "log2", (Real x), logarithm(x) / 0.6931471805599453);
OPTISCOPE_OPERATION(Log10, "log10", (Real x), logarithm(x) / 2.302585092994046);
OPTISCOPE_OPERATION(Sin, "sin", (Real x), sine(x));
OPTISCOPE_OPERATION(Cos, "cos", (Real x), cosine(x));
OPTISCOPE_OPERATION(Tan, "tan", (Real x), sine(x) / cosine(x));
OPTISCOPE_OPERATION(Asin, "asin", (Real x), angleOf(x, otherLeg(x)));
OPTISCOPE_OPERATION(Acos, "acos", (Real x), angleOf(otherLeg(x), x));
OPTISCOPE_OPERATION(Atan, "atan", (Real x), angleOf(x, Real(1.0)));
OPTISCOPE_OPERATION(Sinh, "sinh", (Real x), hyperbolicSine(x));
OPTISCOPE_OPERATION(Cosh, "cosh", (Real x), hyperbolicCosine(x));
OPTISCOPE_OPERATION(Tanh, "tanh", (Real x), hyperbolicSine(clamp(x, -30, 30)) / hyperbolicCosine(clamp(x, -30, 30)));

OPTISCOPE_OPERATION(Add, "+", (Real a, Real b), a + b);
OPTISCOPE_OPERATION(Subtract, "-", (Real a, Real b), a - b);
OPTISCOPE_OPERATION(Multiply, "*", (Real a, Real b), a * b);
OPTISCOPE_OPERATION(Divide, "/", (Real a, Real b), a / b);
OPTISCOPE_OPERATION(Pow, "pow", (Real a, Real b), power(a, b));
OPTISCOPE_OPERATION(Mod, "mod", (Real a, Real b), mulAdd(-roundDown(a / b), b, a));
OPTISCOPE_OPERATION(Min, "min", (Real a, Real b), unlessUndefined(a, b, lesser(a, b)));
OPTISCOPE_OPERATION(Max, "max", (Real a, Real b), unlessUndefined(a, b, greater(a, b)));
OPTISCOPE_OPERATION(Atan2, "atan2", (Real a, Real b), angleOf(a, b));
OPTISCOPE_OPERATION(Hypot, "hypot", (Real a, Real b), squareRoot(mulAdd(a, a, b * b)));
OPTISCOPE_OPERATION(Less, "<", (Real a, Real b), truthOf(a, b, a < b));
OPTISCOPE_OPERATION(AtMost, "<=", (Real a, Real b), truthOf(a, b, a <= b));
OPTISCOPE_OPERATION(Greater, ">", (Real a, Real b), truthOf(a, b, a > b));
OPTISCOPE_OPERATION(AtLeast, ">=", (Real a, Real b), truthOf(a, b, a >= b));
OPTISCOPE_OPERATION(Equal, "==", (Real a, Real b), truthOf(a, b, a == b));
OPTISCOPE_OPERATION(Unequal, "!=", (Real a, Real b), truthOf(a, b, !(a == b)));
OPTISCOPE_OPERATION(And, "and", (Real a, Real b), selected(a, selected(b, Real(1.0), Real(0.0)), Real(0.0)));
OPTISCOPE_OPERATION(Or, "or", (Real a, Real b), selected(a, Real(1.0), selected(b, Real(1.0), Real(0.0))));
// clang-format on

#undef OPTISCOPE_OPERATION

using UnaryOperations = TypeList<Negate, Not, Square, Sqrt, Cbrt, Abs, Sign, Floor, Ceil, Round, Exp, Log,
                                 Log2, Log10, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh>;
using BinaryOperations = TypeList<Add, Subtract, Multiply, Divide, Pow, Mod, Min, Max, Atan2, Hypot, Less,
                                  AtMost, Greater, AtLeast, Equal, Unequal, And, Or>;

OPTISCOPE_PORTABLE double applyUnary(int operation, double x) {
    UnaryOperations::visit(operation, [&]<class Operation>() { x = Operation::apply(x); });
    return x;
}

OPTISCOPE_PORTABLE double applyBinary(int operation, double a, double b) {
    BinaryOperations::visit(operation, [&]<class Operation>() { a = Operation::apply(a, b); });
    return a;
}

} // namespace optiscope::formula
