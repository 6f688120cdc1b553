#pragma once

// For .simd.cpp files only. Pack is the widest vector of doubles of the instruction set being compiled,
// with the primitives of scalar.hpp; PackBits is the same register as 64-bit integers.

#include "kernels/compute/random.hpp"

#if defined(__AVX512F__)
#include "kernels/compute/cpu/pack_avx512.hpp"
#elif defined(__AVX2__)
#include "kernels/compute/cpu/pack_avx2.hpp"
#else
#include "kernels/compute/cpu/pack_scalar.hpp"
#endif
