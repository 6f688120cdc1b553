#pragma once

#include "kernels/compute/cuda/runtime.cuh"

// For blocks of threadsPerBlock threads, all of which must take part.
namespace optiscope::cuda {

constexpr unsigned wholeWarp = 0xffffffff;
constexpr int warpsPerBlock = threadsPerBlock / lanesPerWarp;

/// Two numbers reduced together; an index is exact in a double.
struct Pair {
    double first;
    double second;
};

struct ReductionSpace {
    Pair ofWarp[warpsPerBlock];
};

constexpr Stream::Shape reducingBlocks(std::int64_t blocks) {
    return {blocks, threadsPerBlock, sizeof(ReductionSpace)};
}

/// Every thread gets the result. `combine` must be commutative.
template <class Combine>
__device__ __forceinline__ Pair reduceBlock(Pair mine, Combine combine) {
    for (int distance = lanesPerWarp / 2; distance > 0; distance /= 2) {
        mine = combine(mine, Pair{__shfl_xor_sync(wholeWarp, mine.first, distance),
                                  __shfl_xor_sync(wholeWarp, mine.second, distance)});
    }
    auto& space = sharedMemory<ReductionSpace>();
    if (threadIdx.x % lanesPerWarp == 0) {
        space.ofWarp[threadIdx.x / lanesPerWarp] = mine;
    }
    __syncthreads();
    Pair all = space.ofWarp[0];
    for (int warp = 1; warp < warpsPerBlock; ++warp) {
        all = combine(all, space.ofWarp[warp]);
    }
    __syncthreads();
    return all;
}

/// The sum over this thread and those before it, and the sum over all.
__device__ __forceinline__ Pair scanBlock(double mine) {
    const int lane = int(threadIdx.x) % lanesPerWarp;
    const int myWarp = int(threadIdx.x) / lanesPerWarp;
    for (int distance = 1; distance < lanesPerWarp; distance *= 2) {
        const double earlier = __shfl_up_sync(wholeWarp, mine, distance);
        mine += lane >= distance ? earlier : 0;
    }
    auto& space = sharedMemory<ReductionSpace>();
    if (lane == lanesPerWarp - 1) {
        space.ofWarp[myWarp].first = mine;
    }
    __syncthreads();
    double total = 0;
    for (int warp = 0; warp < warpsPerBlock; ++warp) {
        mine += warp == myWarp ? total : 0;
        total += space.ofWarp[warp].first;
    }
    __syncthreads();
    return {mine, total};
}

} // namespace optiscope::cuda
