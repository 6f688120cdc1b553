#pragma once

#include "kernels/compute/random.hpp"

namespace optiscope::OPTISCOPE_SET {

/// What the compiler's vector types give for any width. The wrappers let templates find the primitives.
using NativeBits [[gnu::vector_size(8 * packWidth)]] = std::uint64_t;
using NativePack [[gnu::vector_size(8 * packWidth)]] = double;

struct PackBits {
    NativeBits lanes;

    PackBits() = default;
    OPTISCOPE_PORTABLE PackBits(NativeBits native) : lanes(native) {}
    OPTISCOPE_PORTABLE PackBits(std::uint64_t each) : lanes(each + NativeBits{}) {}

    OPTISCOPE_PORTABLE friend PackBits operator+(PackBits a, PackBits b) { return a.lanes + b.lanes; }
    OPTISCOPE_PORTABLE friend PackBits operator-(PackBits a, PackBits b) { return a.lanes - b.lanes; }
    OPTISCOPE_PORTABLE friend PackBits operator&(PackBits a, PackBits b) { return a.lanes & b.lanes; }
    OPTISCOPE_PORTABLE friend PackBits operator^(PackBits a, PackBits b) { return a.lanes ^ b.lanes; }
    OPTISCOPE_PORTABLE friend PackBits operator<<(PackBits a, int count) { return a.lanes << count; }
    OPTISCOPE_PORTABLE friend PackBits operator>>(PackBits a, int count) { return a.lanes >> count; }
};

struct Pack {
    NativePack lanes;

    Pack() = default;
    OPTISCOPE_PORTABLE Pack(NativePack native) : lanes(native) {}
    OPTISCOPE_PORTABLE Pack(double each) : lanes(each - NativePack{}) {}

    OPTISCOPE_PORTABLE friend Pack operator+(Pack a, Pack b) { return a.lanes + b.lanes; }
    OPTISCOPE_PORTABLE friend Pack operator-(Pack a, Pack b) { return a.lanes - b.lanes; }
    OPTISCOPE_PORTABLE friend Pack operator*(Pack a, Pack b) { return a.lanes * b.lanes; }
    OPTISCOPE_PORTABLE friend Pack operator/(Pack a, Pack b) { return a.lanes / b.lanes; }
    OPTISCOPE_PORTABLE friend Pack operator-(Pack a) { return -a.lanes; }
};

OPTISCOPE_PORTABLE PackBits toBits(Pack x) {
    return NativeBits(x.lanes);
}
OPTISCOPE_PORTABLE Pack fromBits(PackBits bits) {
    return NativePack(bits.lanes);
}
OPTISCOPE_PORTABLE Pack absolute(Pack x) {
    return fromBits(toBits(x) & 0x7fffffffffffffff);
}
OPTISCOPE_PORTABLE Pack loadPack(const double* from) {
    NativePack lanes;
    ::memcpy(&lanes, from, sizeof lanes);
    return lanes;
}
OPTISCOPE_PORTABLE void storePack(double* to, Pack pack) {
    ::memcpy(to, &pack.lanes, sizeof pack.lanes);
}

/// Each comparison is false for NaN.
template <int predicate>
OPTISCOPE_PORTABLE PackMask compare(Pack a, Pack b);

OPTISCOPE_PORTABLE PackMask operator<(Pack a, Pack b) {
    return compare<_CMP_LT_OQ>(a, b);
}
OPTISCOPE_PORTABLE PackMask operator<=(Pack a, Pack b) {
    return compare<_CMP_LE_OQ>(a, b);
}
OPTISCOPE_PORTABLE PackMask operator>(Pack a, Pack b) {
    return b < a;
}
OPTISCOPE_PORTABLE PackMask operator>=(Pack a, Pack b) {
    return b <= a;
}
OPTISCOPE_PORTABLE PackMask operator==(Pack a, Pack b) {
    return compare<_CMP_EQ_OQ>(a, b);
}

} // namespace optiscope::OPTISCOPE_SET
