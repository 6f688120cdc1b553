#pragma once

#include <QLabel>

namespace optiscope {

/// An error in place, as plain text. It is hidden while there is none.
class MessageBanner : public QLabel {
public:
    explicit MessageBanner(QWidget* parent = nullptr);

    void setMessage(const QString& message);

protected:
    void paintEvent(QPaintEvent* event) override;
};

} // namespace optiscope
