#pragma once

#include <QString>

#include <atomic>
#include <thread>

namespace optiscope::test {

/// The seed and the last actions of a random test. They are printed when the process crashes or aborts, and
/// it aborts when the window has not answered for minutes. There may be one at a time.
class ActionLog {
public:
    explicit ActionLog(unsigned seed);
    ~ActionLog();

    void add(const QString& action);
    int count() const { return count_; }
    static void print();

private:
    std::atomic<int> count_ = 0;
    std::jthread watchdog_;
};

} // namespace optiscope::test
