#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

// The runner executes the product's .cu files on the host: a fibre for each CUDA thread, real barriers
// and shuffles, and streams that do nothing until somebody waits for them. It checks logic, not speed and
// not the driver. A breach of CUDA's rules ends the process with a message.
namespace optiscope::runner {

struct Card {
    std::string name = "Host runner (no GPU)";
    int capability = 75;
    std::size_t memoryBytes = std::size_t{1} << 30;
    int multiprocessors = 1;
    /// Damages what is downloaded from it.
    bool miscalculates = false;
    /// As after the watchdog has struck: every call fails from then on.
    bool lost = false;
};

/// In which order blocks, warps and lanes get their turn.
enum class Schedule { Forward, Backward, Shuffled };

/// From OPTISCOPE_RUNNER_SCHEDULE, "forward" or "backward"; otherwise shuffled.
Schedule defaultSchedule();

struct Machine {
    /// 0 for no driver.
    int driverVersion = 13000;
    std::vector<Card> cards = {Card{}};
    Schedule schedule = defaultSchedule();
    /// The card that OpenGL runs on; -1 for another vendor's.
    int openGlCard = 0;
    /// As under WSL2.
    bool refusesRegistration = false;
    bool countsSectors = false;
};

struct Counters {
    std::int64_t launches = 0;
    /// Calls that made the host wait for all of a stream's work.
    std::int64_t streamWaits = 0;
    std::int64_t bytesToHost = 0;
    std::int64_t allocations = 0;
    std::int64_t buffersFilled = 0;
    /// With Machine::countsSectors: the distinct bytes that warps asked for, and those of the 32-byte
    /// sectors that a GPU would move for them without a cache. Broadcasts of one address are left out.
    std::int64_t bytesRequested = 0;
    std::int64_t bytesInSectors = 0;
};

void setMachine(const Machine& wanted);
/// Since the last call.
Counters takeCounters();
std::size_t bytesAllocated();

} // namespace optiscope::runner
