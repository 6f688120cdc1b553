#pragma once

#include "kernels/compute/portable.hpp"

#include <immintrin.h>

namespace optiscope::OPTISCOPE_SET {

inline constexpr int packWidth = 4;

struct PackMask {
    __m256d bits;

    OPTISCOPE_PORTABLE friend PackMask operator&&(PackMask a, PackMask b) {
        return {_mm256_and_pd(a.bits, b.bits)};
    }
    OPTISCOPE_PORTABLE friend PackMask operator||(PackMask a, PackMask b) {
        return {_mm256_or_pd(a.bits, b.bits)};
    }
    OPTISCOPE_PORTABLE friend PackMask operator!(PackMask a) { return {__m256d(~__m256i(a.bits))}; }
};

} // namespace optiscope::OPTISCOPE_SET

#include "kernels/compute/cpu/pack_operators.hpp"

namespace optiscope::OPTISCOPE_SET {

template <int predicate>
OPTISCOPE_PORTABLE PackMask compare(Pack a, Pack b) {
    return {_mm256_cmp_pd(a.lanes, b.lanes, predicate)};
}
OPTISCOPE_PORTABLE Pack choose(PackMask condition, Pack whenTrue, Pack whenFalse) {
    return _mm256_blendv_pd(whenFalse.lanes, whenTrue.lanes, condition.bits);
}
OPTISCOPE_PORTABLE bool anyOf(PackMask condition) {
    return _mm256_movemask_pd(condition.bits) != 0;
}
OPTISCOPE_PORTABLE Pack mulAdd(Pack a, Pack b, Pack c) {
    return _mm256_fmadd_pd(a.lanes, b.lanes, c.lanes);
}
OPTISCOPE_PORTABLE Pack squareRoot(Pack x) {
    return _mm256_sqrt_pd(x.lanes);
}
OPTISCOPE_PORTABLE Pack roundNearest(Pack x) {
    return _mm256_round_pd(x.lanes, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
}
OPTISCOPE_PORTABLE Pack roundDown(Pack x) {
    return _mm256_round_pd(x.lanes, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC);
}
OPTISCOPE_PORTABLE Pack lesser(Pack a, Pack b) {
    return _mm256_min_pd(a.lanes, b.lanes);
}
OPTISCOPE_PORTABLE Pack greater(Pack a, Pack b) {
    return _mm256_max_pd(a.lanes, b.lanes);
}
OPTISCOPE_PORTABLE PackBits multiplyLow(PackBits a, std::uint32_t b) {
    return NativeBits(_mm256_mul_epu32(__m256i(a.lanes), _mm256_set1_epi64x(b)));
}
OPTISCOPE_PORTABLE Pack laneNumbers() {
    return NativePack{0, 1, 2, 3};
}
OPTISCOPE_PORTABLE PackBits laneNumberBits() {
    return NativeBits{0, 1, 2, 3};
}

OPTISCOPE_PORTABLE Pack loadUniforms(const std::uint32_t* words) {
    const __m256i widened = _mm256_cvtepu32_epi64(_mm_loadu_si128(reinterpret_cast<const __m128i*>(words)));
    return fromBits(PackBits(NativeBits(widened)) ^ optiscope::toBits(0x1p20)) - 0x1p20;
}

/// Lane after lane, the four words of each.
OPTISCOPE_PORTABLE void storeWords(std::uint32_t* to, const RandomBlock<PackBits>& blocks) {
    const auto pair = [&](int index) {
        return _mm256_blend_epi32(__m256i(blocks.word[index].lanes),
                                  __m256i(blocks.word[index + 1].lanes << 32), 0xaa);
    };
    auto* halves = reinterpret_cast<__m128i*>(to);
    _mm256_storeu2_m128i(halves + 2, halves, _mm256_unpacklo_epi64(pair(0), pair(2)));
    _mm256_storeu2_m128i(halves + 3, halves + 1, _mm256_unpackhi_epi64(pair(0), pair(2)));
}

/// Transposes: columns[c] gets coordinate first + c of all four rows.
OPTISCOPE_PORTABLE void loadColumns(const double* const* rows, int first, Pack* columns) {
    for (int half = 0; half < 4; half += 2) {
        const __m256d rows02 = _mm256_loadu2_m128d(rows[2] + first + half, rows[0] + first + half);
        const __m256d rows13 = _mm256_loadu2_m128d(rows[3] + first + half, rows[1] + first + half);
        columns[half] = _mm256_unpacklo_pd(rows02, rows13);
        columns[half + 1] = _mm256_unpackhi_pd(rows02, rows13);
    }
}

} // namespace optiscope::OPTISCOPE_SET
