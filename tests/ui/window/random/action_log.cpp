#include "tests/ui/window/random/action_log.hpp"

#include <array>
#include <condition_variable>
#include <csignal>
#include <cstring>

#include <unistd.h>

namespace optiscope::test {
namespace {

// Ready to be written, since a signal handler may do no more than that.
using LogLine = std::array<char, 200>;
LogLine logHeading;
std::array<LogLine, 40> logLines;
std::size_t nextLogLine = 0;

constexpr std::array fatalSignals{SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL};
std::array<struct sigaction, NSIG> earlierHandlers;

void writeLogLine(const LogLine& line) {
    [[maybe_unused]] const ssize_t written = ::write(STDERR_FILENO, line.data(), std::strlen(line.data()));
}

/// The fault happens again on return, and then a sanitizer or QtTest tells where.
void printLogAndStandBack(int number) {
    ActionLog::print();
    sigaction(number, &earlierHandlers[number], nullptr);
}

} // namespace

ActionLog::ActionLog(unsigned seed) {
    std::snprintf(logHeading.data(), logHeading.size(), "The last actions with OPTISCOPE_RANDOM_SEED=%u:\n",
                  seed);
    logLines = {};
    struct sigaction handler = {};
    handler.sa_handler = printLogAndStandBack;
    for (const int number : fatalSignals) {
        sigaction(number, &handler, &earlierHandlers[number]);
    }
    watchdog_ = std::jthread([this](const std::stop_token& stop) {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any never;
        for (int seen = -1; !stop.stop_requested();) {
            if (const int now = count_; std::exchange(seen, now) == now) {
                qFatal("The window hangs.");
            }
            never.wait_for(lock, stop, std::chrono::minutes(2), [] { return false; });
        }
    });
}

ActionLog::~ActionLog() {
    for (const int number : fatalSignals) {
        sigaction(number, &earlierHandlers[number], nullptr);
    }
}

void ActionLog::add(const QString& action) {
    LogLine& line = logLines[nextLogLine++ % logLines.size()];
    std::snprintf(line.data(), line.size(), "%6d  %.180s\n", ++count_, qUtf8Printable(action.simplified()));
    if (qEnvironmentVariableIsSet("OPTISCOPE_RANDOM_VERBOSE")) {
        writeLogLine(line);
    }
}

void ActionLog::print() {
    writeLogLine(logHeading);
    for (std::size_t k = 0; k < logLines.size(); ++k) {
        writeLogLine(logLines[(nextLogLine + k) % logLines.size()]);
    }
}

} // namespace optiscope::test
