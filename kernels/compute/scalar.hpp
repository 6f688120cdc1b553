#pragma once

#include "kernels/compute/portable.hpp"

#include <cmath>
#include <cstdint>
#include <cstring>

// Shared arithmetic is written over a type Real: a double, or a Pack of them (cpu/pack.hpp). These are
// its primitives for a double. Each is exactly specified by IEEE 754, so all back ends agree to the bit.
namespace optiscope {

OPTISCOPE_PORTABLE double mulAdd(double a, double b, double c) {
    return ::fma(a, b, c);
}
OPTISCOPE_PORTABLE double squareRoot(double x) {
    return ::sqrt(x);
}
OPTISCOPE_PORTABLE double absolute(double x) {
    return ::fabs(x);
}
OPTISCOPE_PORTABLE double roundNearest(double x) {
    return ::rint(x);
}
OPTISCOPE_PORTABLE double roundDown(double x) {
    return ::floor(x);
}
/// `b` when either is NaN.
OPTISCOPE_PORTABLE double lesser(double a, double b) {
    return a < b ? a : b;
}
/// `b` when either is NaN.
OPTISCOPE_PORTABLE double greater(double a, double b) {
    return a > b ? a : b;
}
OPTISCOPE_PORTABLE double choose(bool condition, double whenTrue, double whenFalse) {
    return condition ? whenTrue : whenFalse;
}
OPTISCOPE_PORTABLE bool anyOf(bool condition) {
    return condition;
}

OPTISCOPE_PORTABLE std::uint64_t toBits(double x) {
    std::uint64_t bits = 0;
    ::memcpy(&bits, &x, sizeof bits);
    return bits;
}
OPTISCOPE_PORTABLE double fromBits(std::uint64_t bits) {
    double x = 0;
    ::memcpy(&x, &bits, sizeof x);
    return x;
}
/// The full product of the low 32 bits of each.
OPTISCOPE_PORTABLE std::uint64_t multiplyLow(std::uint64_t a, std::uint32_t b) {
    return std::uint64_t{static_cast<std::uint32_t>(a)} * b;
}

} // namespace optiscope
