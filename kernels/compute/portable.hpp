#pragma once

// Arithmetic shared by all back ends. It is always inlined: an out-of-line copy compiled for AVX-512
// could be the one that the linker keeps for everybody.
#ifdef __CUDACC__
#define OPTISCOPE_PORTABLE __host__ __device__ __forceinline__
#else
#define OPTISCOPE_PORTABLE [[gnu::always_inline]] inline
#endif
