#include "tests/support/cuda_runner/runner_state.hpp"

#include <boost/context/fiber.hpp>

#include <algorithm>
#include <numeric>
#include <random>
#include <span>

namespace optiscope::runner {
namespace {

using boost::context::fiber;

constexpr unsigned warpSize = 32;
// Not a power of two, so that the stacks' tops fall in different cache sets.
constexpr std::size_t stackBytes = 32 * 1024 + 320;

struct CudaThread {
    enum class State { Runnable, AtShuffle, AtBarrier, Finished };

    State state = State::Runnable;
    int barrierLine = 0;
    double offered = 0;
    unsigned fromLane = 0;
    double received = 0;
    ThreadLimits limits{};
    /// Where it stands while suspended; while it runs, where the scheduler does.
    fiber other;
};

struct BorrowedStack {
    void deallocate(boost::context::stack_context&) noexcept {}
};

CudaThread* currentThread = nullptr;

std::vector<unsigned> inScheduleOrder(unsigned count) {
    static std::minstd_rand engine(1);
    std::vector<unsigned> order(count);
    std::iota(order.begin(), order.end(), 0);
    if (machine.schedule == Schedule::Backward) {
        std::reverse(order.begin(), order.end());
    } else if (machine.schedule == Schedule::Shuffled) {
        std::shuffle(order.begin(), order.end(), engine);
    }
    return order;
}

void suspendAs(CudaThread::State state) {
    CudaThread& thread = *currentThread;
    thread.state = state;
    runningThread = nullptr;
    thread.other = std::move(thread.other).resume();
    runningThread = &thread.limits;
}

void startThread(CudaThread& thread, char* stack, const std::function<void()>& body) {
    const boost::context::stack_context context{stackBytes, stack + stackBytes};
    thread.state = CudaThread::State::Runnable;
    thread.limits.stackBegin = stack;
    thread.limits.stackEnd = stack + stackBytes;
    thread.other = fiber(std::allocator_arg, boost::context::preallocated(context.sp, context.size, context),
                         BorrowedStack{}, [&thread, &body](fiber&& scheduler) {
                             thread.other = std::move(scheduler);
                             body();
                             runningThread = nullptr;
                             thread.state = CudaThread::State::Finished;
                             return std::move(thread.other);
                         });
}

/// A warp runs as far as it can before the next gets a turn, which is what exposes a missing barrier.
void runWarpToBarrier(std::span<CudaThread> warp, unsigned firstThread) {
    const auto atShuffle = [](const CudaThread& thread) {
        return thread.state == CudaThread::State::AtShuffle;
    };
    while (true) {
        for (const unsigned lane : inScheduleOrder(warp.size())) {
            threadIdx = {firstThread + lane, 0, 0};
            currentThread = &warp[lane];
            warp[lane].other = std::move(warp[lane].other).resume();
        }
        const auto shuffling = std::count_if(warp.begin(), warp.end(), atShuffle);
        if (shuffling == 0) {
            return;
        }
        if (shuffling != warpSize) {
            breach("a shuffle that only some lanes of its warp reach");
        }
        for (CudaThread& thread : warp) {
            thread.received = warp[thread.fromLane].offered;
        }
    }
}

void runBlock(std::span<CudaThread> threads) {
    do {
        for (const unsigned warp : inScheduleOrder((threads.size() + warpSize - 1) / warpSize)) {
            const auto rest = threads.subspan(warp * warpSize);
            runWarpToBarrier(rest.first(std::min<std::size_t>(warpSize, rest.size())), warp * warpSize);
        }
        for (const CudaThread& thread : threads) {
            if (thread.state != threads[0].state || thread.barrierLine != threads[0].barrierLine) {
                breach("a divergent barrier: not all threads of the block reach the same one");
            }
        }
        passBarrier();
    } while (threads[0].state != CudaThread::State::Finished);
}

} // namespace

void runKernel(int device, const cudaLaunchConfig_t& config, const std::function<void()>& thread) {
    static std::vector<char> stacks;
    stacks.resize(std::max(stacks.size(), config.blockDim.x * stackBytes));
    gridDim = config.gridDim;
    blockDim = config.blockDim;
    std::vector<CudaThread> threads(blockDim.x);
    for (const unsigned block : inScheduleOrder(gridDim.x)) {
        blockIdx = {block, 0, 0};
        for (std::size_t index = 0; index < threads.size(); ++index) {
            threads[index].limits = {device, nullptr, nullptr, config.dynamicSmemBytes};
            startThread(threads[index], &stacks[index * stackBytes], thread);
        }
        beginBlockChecks();
        runBlock(threads);
        endBlockChecks();
    }
}

} // namespace optiscope::runner

inline namespace host_runner {

using namespace optiscope::runner;

dim3 threadIdx, blockIdx, blockDim, gridDim;

void enterKernel() {
    runningThread = &currentThread->limits;
}

void waitAtBarrier(int line) {
    currentThread->barrierLine = line;
    suspendAs(CudaThread::State::AtBarrier);
}

double exchangeInWarp(unsigned mask, double value, unsigned fromLane) {
    if (mask != 0xffffffff) {
        breach("the runner knows only shuffles of whole warps");
    }
    currentThread->offered = value;
    currentThread->fromLane = fromLane;
    suspendAs(CudaThread::State::AtShuffle);
    return currentThread->received;
}

} // namespace host_runner
