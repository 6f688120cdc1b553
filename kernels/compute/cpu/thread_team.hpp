#pragma once

#include <functional>
#include <memory>

namespace optiscope {

/// The threads that one solver may use. Work is stolen, so a core that is busy drawing delays nobody.
class ThreadTeam {
public:
    /// At most `threads`, and no more than there are cores; 0 for all cores.
    explicit ThreadTeam(int threads);
    ~ThreadTeam();

    int size() const { return size_; }

    /// Covers 0 … count - 1 with calls of body(begin, end, thread), where thread < size().
    void forRanges(int count, const std::function<void(int, int, int)>& body);

private:
    struct Arena;

    int size_;
    std::unique_ptr<Arena> arena_;
};

} // namespace optiscope
