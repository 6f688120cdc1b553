#pragma once

#include "kernels/compute/random.hpp"

namespace optiscope::OPTISCOPE_SET {

inline constexpr int packWidth = 1;
using Pack = double;
using PackBits = std::uint64_t;

OPTISCOPE_PORTABLE Pack loadPack(const double* from) {
    return *from;
}
OPTISCOPE_PORTABLE void storePack(double* to, Pack pack) {
    *to = pack;
}
OPTISCOPE_PORTABLE Pack laneNumbers() {
    return 0;
}
OPTISCOPE_PORTABLE PackBits laneNumberBits() {
    return 0;
}
OPTISCOPE_PORTABLE Pack loadUniforms(const std::uint32_t* words) {
    return *words * 0x1p-32;
}
OPTISCOPE_PORTABLE void storeWords(std::uint32_t* to, const RandomBlock<PackBits>& blocks) {
    for (int word = 0; word < 4; ++word) {
        to[word] = std::uint32_t(blocks.word[word]);
    }
}
OPTISCOPE_PORTABLE void loadColumns(const double* const* rows, int first, Pack* columns) {
    columns[0] = rows[0][first];
}

} // namespace optiscope::OPTISCOPE_SET
