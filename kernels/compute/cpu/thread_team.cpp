#include "kernels/compute/cpu/thread_team.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

namespace optiscope {

struct ThreadTeam::Arena {
    explicit Arena(int threads) : tasks(threads) {}

    tbb::task_arena tasks;
    /// Gives each thread the ranges that it had last time, which are still in its cache.
    tbb::affinity_partitioner partitioner;
};

ThreadTeam::ThreadTeam(int threads)
    : size_(threads == 1 ? 1 : std::min(threads > 0 ? threads : INT_MAX, tbb::info::default_concurrency())),
      arena_(size_ > 1 ? std::make_unique<Arena>(size_) : nullptr) {}

ThreadTeam::~ThreadTeam() = default;

void ThreadTeam::forRanges(int count, const std::function<void(int, int, int)>& body) {
    if (!arena_) {
        body(0, count, 0);
        return;
    }
    const auto onRange = [&](const tbb::blocked_range<int>& range) {
        body(range.begin(), range.end(), tbb::this_task_arena::current_thread_index());
    };
    arena_->tasks.execute(
        [&] { tbb::parallel_for(tbb::blocked_range<int>(0, count), onRange, arena_->partitioner); });
}

} // namespace optiscope
