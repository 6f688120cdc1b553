#pragma once

#include "kernels/compute/portable.hpp"

// GCC 12 warns about the deliberately undefined operands inside its own intrinsics.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#pragma GCC diagnostic ignored "-Wuninitialized"
#include <immintrin.h>
#pragma GCC diagnostic pop

namespace optiscope::OPTISCOPE_SET {

inline constexpr int packWidth = 8;

struct PackMask {
    __mmask8 bits;

    OPTISCOPE_PORTABLE friend PackMask operator&&(PackMask a, PackMask b) {
        return {_kand_mask8(a.bits, b.bits)};
    }
    OPTISCOPE_PORTABLE friend PackMask operator||(PackMask a, PackMask b) {
        return {_kor_mask8(a.bits, b.bits)};
    }
    OPTISCOPE_PORTABLE friend PackMask operator!(PackMask a) { return {_knot_mask8(a.bits)}; }
};

} // namespace optiscope::OPTISCOPE_SET

#include "kernels/compute/cpu/pack_operators.hpp"

namespace optiscope::OPTISCOPE_SET {

template <int predicate>
OPTISCOPE_PORTABLE PackMask compare(Pack a, Pack b) {
    return {_mm512_cmp_pd_mask(a.lanes, b.lanes, predicate)};
}
OPTISCOPE_PORTABLE Pack choose(PackMask condition, Pack whenTrue, Pack whenFalse) {
    return _mm512_mask_blend_pd(condition.bits, whenFalse.lanes, whenTrue.lanes);
}
OPTISCOPE_PORTABLE bool anyOf(PackMask condition) {
    return condition.bits != 0;
}
OPTISCOPE_PORTABLE Pack mulAdd(Pack a, Pack b, Pack c) {
    return _mm512_fmadd_pd(a.lanes, b.lanes, c.lanes);
}
OPTISCOPE_PORTABLE Pack squareRoot(Pack x) {
    return _mm512_sqrt_pd(x.lanes);
}
OPTISCOPE_PORTABLE Pack roundNearest(Pack x) {
    return _mm512_roundscale_pd(x.lanes, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
}
OPTISCOPE_PORTABLE Pack roundDown(Pack x) {
    return _mm512_roundscale_pd(x.lanes, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC);
}
OPTISCOPE_PORTABLE Pack lesser(Pack a, Pack b) {
    return _mm512_min_pd(a.lanes, b.lanes);
}
OPTISCOPE_PORTABLE Pack greater(Pack a, Pack b) {
    return _mm512_max_pd(a.lanes, b.lanes);
}
OPTISCOPE_PORTABLE PackBits multiplyLow(PackBits a, std::uint32_t b) {
    return NativeBits(_mm512_mul_epu32(__m512i(a.lanes), _mm512_set1_epi64(b)));
}
OPTISCOPE_PORTABLE Pack laneNumbers() {
    return NativePack{0, 1, 2, 3, 4, 5, 6, 7};
}
OPTISCOPE_PORTABLE PackBits laneNumberBits() {
    return NativeBits{0, 1, 2, 3, 4, 5, 6, 7};
}

OPTISCOPE_PORTABLE Pack loadUniforms(const std::uint32_t* words) {
    return Pack(_mm512_cvtepu32_pd(_mm256_loadu_epi32(words))) * 0x1p-32;
}

/// Lane after lane, the four words of each.
OPTISCOPE_PORTABLE void storeWords(std::uint32_t* to, const RandomBlock<PackBits>& blocks) {
    const __m512i pairs = _mm512_setr_epi32(0, 16, 8, 24, 2, 18, 10, 26, 4, 20, 12, 28, 6, 22, 14, 30);
    const auto word = [&](int index) { return __m512i(blocks.word[index].lanes); };
    const __m512i front = _mm512_permutex2var_epi32(word(0), pairs, word(1));
    const __m512i back = _mm512_permutex2var_epi32(word(2), pairs, word(3));
    _mm512_storeu_si512(to, _mm512_unpacklo_epi64(front, back));
    _mm512_storeu_si512(to + 16, _mm512_unpackhi_epi64(front, back));
}

/// Transposes: columns[c] gets coordinate first + c of all eight rows.
OPTISCOPE_PORTABLE void loadColumns(const double* const* rows, int first, Pack* columns) {
    const __m512i even = _mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13);
    const __m512i odd = _mm512_setr_epi64(2, 3, 10, 11, 6, 7, 14, 15);
    for (int half = 0; half < 8; half += 4) {
        // Inserting from memory does the first exchange without the shuffle unit.
        __m512d quad[4];
        for (int row = 0; row < 4; ++row) {
            quad[row] = _mm512_insertf64x4(_mm512_castpd256_pd512(_mm256_loadu_pd(rows[row] + first + half)),
                                           _mm256_loadu_pd(rows[row + 4] + first + half), 1);
        }
        const __m512d low01 = _mm512_unpacklo_pd(quad[0], quad[1]);
        const __m512d high01 = _mm512_unpackhi_pd(quad[0], quad[1]);
        const __m512d low23 = _mm512_unpacklo_pd(quad[2], quad[3]);
        const __m512d high23 = _mm512_unpackhi_pd(quad[2], quad[3]);
        columns[half] = _mm512_permutex2var_pd(low01, even, low23);
        columns[half + 1] = _mm512_permutex2var_pd(high01, even, high23);
        columns[half + 2] = _mm512_permutex2var_pd(low01, odd, low23);
        columns[half + 3] = _mm512_permutex2var_pd(high01, odd, high23);
    }
}

} // namespace optiscope::OPTISCOPE_SET
