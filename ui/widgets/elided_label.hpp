#pragma once

#include <QLabel>

namespace optiscope {

/// Plain text at the right of whatever room there is. What does not fit is in the tooltip.
class ElidedLabel : public QLabel {
public:
    explicit ElidedLabel(QWidget* parent = nullptr);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
};

} // namespace optiscope
