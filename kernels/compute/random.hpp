#pragma once

#include "kernels/compute/elementary.hpp"

// A random number is a pure function of (seed, iteration, individual, purpose, round, index), so no
// generator state is stored and the order of computation does not matter.
namespace optiscope {

struct RandomKey {
    std::uint32_t low = 0;
    std::uint32_t high = 0;
};

/// Four 32-bit words, each in the low half of a 64-bit lane; the high halves mean nothing.
template <class Bits>
struct RandomBlock {
    Bits word[4];
};

inline constexpr int philoxRounds = 10;

template <class Bits>
OPTISCOPE_PORTABLE RandomBlock<Bits> philoxRound(RandomKey key, const RandomBlock<Bits>& block) {
    const Bits product0 = multiplyLow(block.word[0], 0xD2511F53U);
    const Bits product1 = multiplyLow(block.word[2], 0xCD9E8D57U);
    return {{(product1 >> 32) ^ block.word[1] ^ std::uint64_t{key.low}, product1,
             (product0 >> 32) ^ block.word[3] ^ std::uint64_t{key.high}, product0}};
}

OPTISCOPE_PORTABLE RandomKey nextRoundKey(RandomKey key) {
    return {key.low + 0x9E3779B9U, key.high + 0xBB67AE85U};
}

/// Philox4x32-10 (Salmon, Moraes, Dror and Shaw 2011).
template <class Bits>
OPTISCOPE_PORTABLE RandomBlock<Bits> philox(RandomKey key, RandomBlock<Bits> counter) {
    for (int round = 0; round < philoxRounds; ++round, key = nextRoundKey(key)) {
        counter = philoxRound(key, counter);
    }
    return counter;
}

OPTISCOPE_PORTABLE RandomKey keyOfIteration(std::uint64_t seed, std::uint64_t iteration) {
    const RandomKey seedKey{std::uint32_t(seed), std::uint32_t(seed >> 32)};
    const auto block = philox<std::uint64_t>(seedKey, {{iteration, iteration >> 32, 0, 0}});
    return {std::uint32_t(block.word[0]), std::uint32_t(block.word[1])};
}

/// An endless sequence of words for each individual: word n is word n % 4 of block n / 4.
struct RandomStream {
    RandomKey key;
    std::uint32_t purpose = 0;
    std::uint32_t round = 0;

    template <class Bits>
    OPTISCOPE_PORTABLE RandomBlock<Bits> counter(Bits individual, Bits index) const {
        return {{index, individual, Bits(std::uint64_t{purpose}), Bits(std::uint64_t{round})}};
    }
    template <class Bits>
    OPTISCOPE_PORTABLE RandomBlock<Bits> block(Bits individual, Bits index) const {
        return philox(key, counter(individual, index));
    }
    OPTISCOPE_PORTABLE RandomBlock<std::uint64_t> blockOf(int individual, int index) const {
        return block<std::uint64_t>(individual, index);
    }
    OPTISCOPE_PORTABLE RandomStream plus(int purposes) const { return {key, purpose + purposes, round}; }
};

/// Uniform on [0, 1), in steps of 2⁻³².
template <class Bits>
OPTISCOPE_PORTABLE auto uniformOf(Bits word) {
    return fromBits((word & 0xffffffff) + toBits(0x1p20)) - 0x1p20;
}

/// Uniform on 0 … count - 1.
OPTISCOPE_PORTABLE int indexOf(std::uint64_t word, int count) {
    return int(multiplyLow(word, count) >> 32);
}

/// How many times in a row U < p, up to `most`, from one word: the geometric distribution by inversion.
OPTISCOPE_PORTABLE int streakOf(std::uint64_t word, double logOfP, int most) {
    const double streak = logarithmOfNormal(uniformOf(word) + 0x1p-33) / logOfP;
    return logOfP < 0 && streak < most ? int(streak) : most;
}

/// A standard normal number from two uniform ones (Box and Muller 1958).
template <class Real>
OPTISCOPE_PORTABLE Real normalOf(Real radial, Real angular) {
    const Real radius = squareRoot(logarithmOfNormal(greater(1.0 - radial, Real(0x1p-53))) * -2.0);
    return radius * mulAdd(sineOfPiSquared(angular), Real(-2.0), Real(1.0));
}

} // namespace optiscope
