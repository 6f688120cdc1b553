#include "ui/widgets/throttle.hpp"

namespace optiscope {

Throttle::Throttle(int periodMilliseconds, std::function<void()> refresh) {
    sinceRefresh_.start();
    timer_.setSingleShot(true);
    timer_.callOnTimeout([this, periodMilliseconds, refresh = std::move(refresh)] {
        sinceRefresh_.start();
        refresh();
        const qint64 cost = sinceRefresh_.elapsed();
        rest_ = std::clamp<qint64>(10 * cost, periodMilliseconds, 1000);
    });
}

void Throttle::request() {
    if (!timer_.isActive()) {
        timer_.start(int(std::max<qint64>(0, rest_ - sinceRefresh_.elapsed())));
    }
}

} // namespace optiscope
