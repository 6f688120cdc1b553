#pragma once

#include "kernels/compute/type_list.hpp"
#include "kernels/population/islands/emigration_task.hpp"
#include "kernels/population/lshade/lshade_tasks.hpp"

namespace optiscope {

/// Every back end compiles each of these.
using Tasks = TypeList<SumSuccessesTask, LearnTask, ArchiveTask, CloseRanksTask, EmigrationTask>;

/// Any one of them, by reference.
struct AnyTask {
    template <class Task>
    AnyTask(const Task& task) : base(task), index(Tasks::indexOf<Task>()) {
        static_assert(Tasks::indexOf<Task>() >= 0, "add the task to Tasks");
    }

    const TaskBase& base;
    int index;
};

} // namespace optiscope
