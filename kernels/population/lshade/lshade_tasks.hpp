#pragma once

#include "kernels/population/copy_rule.hpp"
#include "kernels/population/lshade/lshade_rule.hpp"
#include "kernels/population/task.hpp"

// What follows L-SHADE's trials. Sums go group by group, in an order that is the same on every back end.
namespace optiscope {

/// Over a group's successful trials, each weighted by its gain.
struct SuccessSums {
    static constexpr int groupSize = 256;

    DeControls linear;
    DeControls squared;
    int count;
    /// Successes in the groups before this one.
    int earlier;
};

/// How this generation's beaten parents enter the archive: they fill its free places, and then replace a
/// cyclic run of the old entries that starts at random.
struct ArchiveIntake {
    int old;
    int free;
    int runStart;
};

struct SuccessTask : TaskBase {
    PopulationView population;
    const LshadeTrial* trials;
    SuccessSums* sums;
    ArchiveIntake* intake;

    OPTISCOPE_PORTABLE int endOf(int group) const {
        const int end = (group + 1) * SuccessSums::groupSize;
        return end < population.size ? end : population.size;
    }
};

/// An item is a group.
struct SumSuccessesTask : SuccessTask {
    OPTISCOPE_PORTABLE void operator()(int group) const {
        SuccessSums sum{};
        for (int individual = group * SuccessSums::groupSize; individual < endOf(group); ++individual) {
            const LshadeTrial trial = trials[individual];
            sum.linear.weight += trial.gain * trial.controls.weight;
            sum.squared.weight += trial.gain * square(trial.controls.weight);
            sum.linear.crossoverRate += trial.gain * trial.controls.crossoverRate;
            sum.squared.crossoverRate += trial.gain * square(trial.controls.crossoverRate);
            sum.count += trial.gain > 0 ? 1 : 0;
        }
        sums[group] = sum;
    }
};

/// One item: the weighted Lehmer means go into the history, and the archive gets its new size.
struct LearnTask : SuccessTask {
    LshadeHistory* history;
    int memorySize;
    /// For the population as it will be after this generation.
    int archiveCapacity;

    OPTISCOPE_PORTABLE void operator()(int /*item*/) const {
        SuccessSums all{};
        for (int group = 0; group * SuccessSums::groupSize < population.size; ++group) {
            const SuccessSums sum = sums[group];
            sums[group].earlier = all.count;
            all.linear.weight += sum.linear.weight;
            all.squared.weight += sum.squared.weight;
            all.linear.crossoverRate += sum.linear.crossoverRate;
            all.squared.crossoverRate += sum.squared.crossoverRate;
            all.count += sum.count;
        }
        if (all.linear.weight > 0) {
            history->memory[history->nextSlot] = {all.squared.weight / all.linear.weight,
                                                  all.linear.crossoverRate > 0
                                                      ? all.squared.crossoverRate / all.linear.crossoverRate
                                                      : LshadeHistory::terminalRate};
            history->nextSlot = (history->nextSlot + 1) % memorySize;
        }
        const int old = history->archived < archiveCapacity ? history->archived : archiveCapacity;
        const int free = archiveCapacity - old;
        const RandomStream stream{population.key, ForNeighbours};
        *intake = {old, free, indexOf(stream.blockOf(0, 0).word[0], old)};
        history->archived = old + (all.count < free ? all.count : free);
    }
};

/// An item is a group; it lists a copy for each of its individuals.
struct ArchiveTask : SuccessTask {
    int firstArchiveRow;
    RowCopy* copies;

    OPTISCOPE_PORTABLE void operator()(int group) const {
        const ArchiveIntake places = *intake;
        int success = sums[group].earlier;
        for (int individual = group * SuccessSums::groupSize; individual < endOf(group); ++individual) {
            RowCopy copy;
            if (trials[individual].gain > 0 && success < places.free + places.old) {
                const int place = success < places.free
                                      ? places.old + success
                                      : (places.runStart + success - places.free) % places.old;
                copy = {population.kept[individual].row, firstArchiveRow + place};
                ++success;
            }
            copies[individual] = copy;
        }
    }
};

/// Shrinks the population to its best `survivors`. An item is one of the places that go; if its holder
/// survives, it takes the place of one that does not. All others keep their numbers.
struct CloseRanksTask : TaskBase {
    PopulationView population;
    const int* order;
    int survivors;
    RowCopy* copies;

    OPTISCOPE_PORTABLE void operator()(int item) const {
        const int holder = survivors + item;
        const Member member = population.kept[holder];
        const int firstOut = order[survivors];
        RowCopy copy;
        if (ranksBefore(member.value, holder, population.kept[firstOut].value, firstOut)) {
            // The order is a permutation, so following it leads each survivor to a vacancy of its own.
            int vacancy = order[holder];
            while (vacancy >= survivors) {
                vacancy = order[vacancy];
            }
            copy = {member.row, population.kept[vacancy].row};
            population.next[vacancy].value = member.value;
        }
        copies[item] = copy;
    }
};

} // namespace optiscope
