#include "ui/widgets/message_banner.hpp"

#include <QPainter>

namespace optiscope {

MessageBanner::MessageBanner(QWidget* parent) : QLabel(parent) {
    setObjectName("message");
    setTextFormat(Qt::PlainText);
    setTextInteractionFlags(Qt::TextSelectableByMouse);
    setWordWrap(true);
    setContentsMargins(13, 8, 8, 8);
    hide();
}

void MessageBanner::setMessage(const QString& message) {
    // The kernels word their errors to follow a program's name; here each stands alone.
    setText(message.left(1).toUpper() + message.mid(1) + (message.endsWith('.') ? "" : "."));
    setVisible(!message.isEmpty());
}

void MessageBanner::paintEvent(QPaintEvent* event) {
    {
        QPainter painter(this);
        painter.fillRect(rect(), QColor(220, 60, 50, 45));
        painter.fillRect(0, 0, 4, height(), QColor(220, 60, 50));
    }
    QLabel::paintEvent(event);
}

} // namespace optiscope
