#pragma once

#include <QWidget>

namespace optiscope {

class MessageBanner;

/// Says why a GPU gave up, and offers the CPU. Hidden until then.
class DeviceFailureBar : public QWidget {
    Q_OBJECT

public:
    explicit DeviceFailureBar(QWidget* parent = nullptr);

    void showFailure(const QString& cause);

signals:
    void cpuRequested();

private:
    MessageBanner* banner_;
};

} // namespace optiscope
