#include "models/playback/worker.hpp"

#include "kernels/compute/device.hpp"
#include "kernels/objectives/evaluation_scope.hpp"
#include "models/playback/timeline.hpp"

#include <chrono>
#include <utility>

namespace optiscope {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr auto framePeriod = 15ms;
// A jump shows the iterations on its way only when it takes longer than this.
constexpr auto jumpFramePeriod = 250ms;
// Making frames takes at most about one part in this many of the worker's time.
constexpr int frameCostFactor = 10;

class Worker {
public:
    Worker(Channel& channel, std::size_t budget) : channel_(channel), budget_(budget), timeline_(budget) {}

    void run() {
        // For evaluations outside a step, such as those of the starting population.
        const EvaluationScope scope({[this] {
            const std::scoped_lock lock(channel_.mutex);
            return channel_.orders.job || channel_.orders.quit;
        }});
        while (takeOrders()) {
            try {
                if (nextJob_) {
                    startJob();
                }
                if (solver_ != nullptr && followRoute()) {
                    publish();
                    play();
                }
            } catch (const std::bad_alloc&) {
                fail("There is not enough memory for this run. Make the problem or the population smaller.");
            } catch (const DeviceError& error) {
                fail(QString::fromUtf8(error.what()), true);
            } catch (const std::exception& error) {
                fail(QString::fromUtf8(error.what()));
            }
        }
    }

private:
    bool takeOrders() {
        std::unique_lock lock(channel_.mutex);
        channel_.wake.wait(lock, [this] { return channel_.hasOrders.load(); });
        channel_.hasOrders = false;
        channel_.abandonStep = false;
        Orders& orders = channel_.orders;
        serial_ = orders.serial;
        nextJob_ = std::move(orders.job);
        if (orders.route) {
            route_ = *std::exchange(orders.route, std::nullopt);
        }
        if (orders.playing != playing_ || orders.speed != speed_) {
            nextStep_ = Clock::now();
        }
        playing_ = orders.playing;
        speed_ = orders.speed;
        if (orders.request != request_) {
            request_ = orders.request;
            frame_.reset();
        }
        return !orders.quit;
    }

    void dropJob() {
        solver_ = nullptr;
        job_.reset();
        frame_.reset();
        timeline_ = Timeline(budget_);
    }

    void startJob() {
        // The old solver goes first: two large ones may not fit in memory.
        dropJob();
        job_ = std::move(nextJob_);
        solver_ = &job_->build();
        noteFurthest();
    }

    void noteFurthest() {
        furthest_ = solver_->iteration();
        endKnown_ = solver_->finished();
        job_->record();
        timeline_.record(*solver_);
    }

    /// False when new orders cut the step short.
    bool step() {
        const bool stepped = solver_->step(interrupt_);
        if (solver_->iteration() > furthest_) {
            noteFurthest();
        }
        return stepped;
    }

    /// False when new orders came first.
    bool followRoute() {
        for (; !route_.empty(); route_.pop_front()) {
            job_->flush();
            timeline_.approach(*solver_, route_.front());
            nextFrame_ = Clock::now() + jumpFramePeriod;
            while (solver_->iteration() < route_.front() && !solver_->finished()) {
                if (channel_.hasOrders || !step()) {
                    return false;
                }
                if (solver_->iteration() == furthest_ && Clock::now() >= nextFrame_) {
                    publish(jumpFramePeriod);
                }
            }
            // Leave the frame at the route's end on show for one step's time.
            nextStep_ = Clock::now() + std::min<Clock::duration>(stepPeriod(), jumpFramePeriod);
        }
        return true;
    }

    void play() {
        if (!playing_) {
            return;
        }
        const bool paced = speed_ != flatOut;
        while (!solver_->finished()) {
            if ((paced && !awaitNextStep()) || channel_.hasOrders || !step()) {
                return;
            }
            if ((paced || !channel_.reportUnread) && Clock::now() >= nextFrame_) {
                publish();
            }
        }
        publish();
    }

    Clock::duration stepPeriod() const {
        return std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(1 / speed_));
    }

    /// False when new orders came first.
    bool awaitNextStep() {
        if (Clock::now() < nextStep_) {
            std::unique_lock lock(channel_.mutex);
            if (channel_.wake.wait_until(lock, nextStep_, [this] { return channel_.hasOrders.load(); })) {
                return false;
            }
        }
        // After a hold-up it carries on at the set speed, without racing to catch up.
        nextStep_ = std::max(nextStep_, Clock::now() - framePeriod) + stepPeriod();
        return true;
    }

    void publish(Clock::duration period = framePeriod) {
        const auto start = Clock::now();
        job_->flush();
        if (!frame_ || frame_->iteration != solver_->iteration() || frame_->finished != solver_->finished()) {
            frame_ = solver_->frame(request_);
            nextFrame_ = start + std::max(period, frameCostFactor * (Clock::now() - start));
        }
        endKnown_ = endKnown_ || solver_->finished();
        send({serial_, frame_, furthest_, endKnown_, route_.empty(), timeline_.bytes(), {}});
    }

    void fail(const QString& message, bool deviceFailed = false) {
        dropJob();
        Report report;
        report.serial = serial_;
        report.error = message;
        report.deviceFailed = deviceFailed;
        send(std::move(report));
    }

    void send(Report report) {
        const std::scoped_lock lock(channel_.mutex);
        if (channel_.orders.job || channel_.orders.quit) {
            return;
        }
        channel_.report = std::move(report);
        if (!channel_.reportUnread.exchange(true)) {
            channel_.notify();
        }
    }

    Channel& channel_;
    std::size_t budget_;
    Interrupt interrupt_ = [this] { return channel_.abandonStep.load(std::memory_order_relaxed); };

    std::uint64_t serial_ = 0;
    Route route_;
    bool playing_ = false;
    double speed_ = flatOut;
    FrameRequest request_;

    std::unique_ptr<Job> nextJob_;
    std::unique_ptr<Job> job_;
    Solver* solver_ = nullptr;
    Timeline timeline_;
    std::int64_t furthest_ = 0;
    bool endKnown_ = false;
    std::shared_ptr<const Frame> frame_;
    Clock::time_point nextStep_;
    Clock::time_point nextFrame_;
};

} // namespace

void runWorker(Channel& channel, std::size_t timelineBudget) {
    Worker(channel, timelineBudget).run();
}

} // namespace optiscope
