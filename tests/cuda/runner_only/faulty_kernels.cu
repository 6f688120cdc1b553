#include "tests/cuda/runner_only/faulty_kernels.hpp"

#include "kernels/compute/cuda/runtime.cuh"

#include <vector>

namespace optiscope::test {
namespace {

constexpr int faultyThreads = 64;

struct Exchange {
    double values[faultyThreads];
};

/// Reverses the numbers through shared memory.
__global__ void reverseNumbers(double* numbers, int threadsAtBarrier) {
    auto& exchange = cuda::sharedMemory<Exchange>();
    exchange.values[threadIdx.x] = numbers[threadIdx.x];
    if (int(threadIdx.x) < threadsAtBarrier) {
        __syncthreads();
    } else if (threadsAtBarrier > 0) {
        return;
    }
    numbers[threadIdx.x] = exchange.values[faultyThreads - 1 - threadIdx.x];
}

} // namespace

void breakCudaRule(std::string_view rule) {
    const cuda::Stream stream(0);
    std::vector<double> onHost(faultyThreads);
    Memory memory = cuda::allocateOnDevice(sizeof(Exchange));
    auto* numbers = static_cast<double*>(memory.get());
    if (rule == "host access") {
        *static_cast<volatile double*>(numbers) = 1;
    }
    numbers = rule == "host pointer" ? onHost.data()
                                     : numbers + (rule == "past the end") - (rule == "before the start");
    const cuda::Stream::Shape shape{1,
                                    rule == "large block"   ? 1025
                                    : rule == "empty block" ? 0
                                                            : faultyThreads,
                                    sizeof(Exchange) - (rule == "small shared memory" ? 8 : 0)};
    stream.launch(reverseNumbers, shape, numbers,
                  rule == "no barrier"          ? 0
                  : rule == "divergent barrier" ? 40
                                                : faultyThreads);
    if (rule == "early free") {
        memory.reset();
    }
    stream.wait();
}

} // namespace optiscope::test
