#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include <functional>

namespace optiscope {

/// Does a costly refresh soon after it is requested, but no oftener than the period allows and never for
/// more than about a tenth of the time. The last request is always honoured.
class Throttle {
public:
    Throttle(int periodMilliseconds, std::function<void()> refresh);

    void request();

private:
    QTimer timer_;
    QElapsedTimer sinceRefresh_;
    qint64 rest_ = 0;
};

} // namespace optiscope
