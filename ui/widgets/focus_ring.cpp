#include "ui/widgets/focus_ring.hpp"

#include <QFocusEvent>
#include <QPainter>
#include <QWidget>

namespace optiscope {
namespace {

class FocusRing : public QWidget {
public:
    explicit FocusRing(QWidget& owner) : QWidget(&owner) {
        setAttribute(Qt::WA_TransparentForMouseEvents);
        hide();
        owner.installEventFilter(this);
    }

protected:
    bool eventFilter(QObject* /*owner*/, QEvent* event) override {
        if (event->type() == QEvent::FocusIn || event->type() == QEvent::FocusOut) {
            const Qt::FocusReason reason = static_cast<QFocusEvent*>(event)->reason();
            // A menu or another window only borrows the focus.
            if (reason != Qt::PopupFocusReason && reason != Qt::ActiveWindowFocusReason) {
                setVisible(event->type() == QEvent::FocusIn &&
                           (reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason));
                raise();
            }
        } else if (event->type() == QEvent::Resize) {
            resize(parentWidget()->size());
        }
        return false;
    }

    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setPen(QPen(palette().color(QPalette::Active, QPalette::Highlight), 4));
        painter.drawRect(rect());
    }
};

} // namespace

void addFocusRing(QWidget& widget) {
    new FocusRing(widget);
}

} // namespace optiscope
