// Work runs as late as the rules allow, so code that forgets to wait gets stale data.

#include "tests/support/cuda_runner/runner_state.hpp"

#include <cstring>
#include <deque>
#include <memory>

namespace optiscope::runner {

struct WorkQueue {
    int device;
    std::deque<std::function<void()>> pending = {};
    std::uint64_t started = 0;

    std::uint64_t submitted() const { return started + pending.size(); }

    void runUntil(std::uint64_t count) {
        while (started < count) {
            const auto work = std::move(pending.front());
            pending.pop_front();
            ++started;
            work();
        }
    }
};

} // namespace optiscope::runner

inline namespace host_runner {

using namespace optiscope::runner;

struct StreamState {
    std::shared_ptr<WorkQueue> queue;
};

struct EventState {
    int device;
    std::shared_ptr<WorkQueue> queue = {};
    std::uint64_t position = 0;

    void complete() const {
        if (queue) {
            queue->runUntil(position);
        }
    }
};

namespace {

void requireDeviceRange(const void* address, std::size_t bytes, int device) {
    if (!isWithinDeviceBlock(address, bytes, device)) {
        breach("a copy is out of bounds of its device memory");
    }
}

cudaError_t submit(cudaStream_t stream, const std::function<void()>& work) {
    return onDevice(deviceOf(stream),
                    [&] { stream->queue->pending.emplace_back([work] { withDeviceMemoryOpen(work); }); });
}

} // namespace

cudaError_t cudaStreamCreateWithFlags(cudaStream_t* stream, unsigned) {
    return onDevice(currentDevice, [&] {
        *stream = new StreamState{std::make_shared<WorkQueue>(WorkQueue{currentDevice})};
    });
}

cudaError_t cudaStreamDestroy(cudaStream_t stream) {
    const std::unique_ptr<StreamState> owned(stream);
    return onDevice(deviceOf(stream), [&] { drain(stream); });
}

cudaError_t cudaStreamSynchronize(cudaStream_t stream) {
    return onDevice(deviceOf(stream), [&] {
        ++counters.streamWaits;
        drain(stream);
    });
}

cudaError_t cudaEventCreateWithFlags(cudaEvent_t* event, unsigned) {
    return onDevice(currentDevice, [&] { *event = new EventState{currentDevice}; });
}

cudaError_t cudaEventDestroy(cudaEvent_t event) {
    delete event;
    return cudaSuccess;
}

cudaError_t cudaEventRecord(cudaEvent_t event, cudaStream_t stream) {
    if (event->device != deviceOf(stream)) {
        breach("an event is recorded in a stream of another device");
    }
    return onDevice(event->device, [&] {
        *event = {event->device, stream->queue, stream->queue->submitted()};
    });
}

cudaError_t cudaEventSynchronize(cudaEvent_t event) {
    return onDevice(event->device, [&] { event->complete(); });
}

cudaError_t cudaStreamWaitEvent(cudaStream_t stream, cudaEvent_t event, unsigned) {
    return onDevice(deviceOf(stream), [&] {
        stream->queue->pending.emplace_back([captured = *event] { captured.complete(); });
    });
}

cudaError_t cudaMemcpyAsync(void* to, const void* from, std::size_t bytes, cudaMemcpyKind kind,
                            cudaStream_t stream) {
    return submit(stream, [=, device = deviceOf(stream)] {
        const auto check = [&](const void* address, bool onHost) {
            if (!onHost) {
                requireDeviceRange(address, bytes, device);
            } else if (isDeviceMemory(address)) {
                breach("a copy's direction does not match its pointers");
            }
        };
        check(to, kind == cudaMemcpyDeviceToHost);
        check(from, kind == cudaMemcpyHostToDevice);
        std::memcpy(to, from, bytes);
        if (kind == cudaMemcpyDeviceToHost) {
            counters.bytesToHost += std::int64_t(bytes);
            *static_cast<char*>(to) ^= machine.cards[device].miscalculates ? 1 : 0;
        }
    });
}

cudaError_t cudaMemsetAsync(void* memory, int value, std::size_t bytes, cudaStream_t stream) {
    return submit(stream, [=, device = deviceOf(stream)] {
        requireDeviceRange(memory, bytes, device);
        std::memset(memory, value, bytes);
    });
}

cudaError_t queueKernel(const cudaLaunchConfig_t& config, std::function<void()> thread) {
    const auto fits = [](dim3 size, unsigned most) {
        return size.x >= 1 && size.x <= most && size.y == 1 && size.z == 1;
    };
    if (!fits(config.gridDim, 0x7fffffff) || !fits(config.blockDim, 1024) ||
        config.dynamicSmemBytes > maxSharedBytes) {
        breach("an illegal launch size: " + std::to_string(config.gridDim.x) + " blocks of " +
               std::to_string(config.blockDim.x) + " threads, with " +
               std::to_string(config.dynamicSmemBytes) + " bytes of shared memory");
    }
    if (deviceOf(config.stream) != currentDevice) {
        breach("a kernel is launched in a stream of a device that is not current");
    }
    return submit(config.stream, [config, thread = std::move(thread), device = currentDevice] {
        ++counters.launches;
        runKernel(device, config, thread);
    });
}

} // namespace host_runner

int optiscope::runner::deviceOf(cudaStream_t stream) {
    if (!stream) {
        breach("the default stream is used, which can hold up all others");
    }
    return stream->queue->device;
}

void optiscope::runner::drain(cudaStream_t stream) {
    stream->queue->runUntil(stream->queue->submitted());
}
