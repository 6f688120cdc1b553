#pragma once

#include <QKeyEvent>

namespace optiscope {

/// What a key does to a picture in place of the mouse: W, A, S and D drag, and I and O zoom in and out.
struct ViewKeys {
    explicit ViewKeys(const QKeyEvent& event) {
        const auto is = [&event](Qt::Key key) { return event.key() == key ? 1 : 0; };
        drag = 25 * QPointF(is(Qt::Key_A) - is(Qt::Key_D), is(Qt::Key_W) - is(Qt::Key_S));
        zoom = is(Qt::Key_I) > 0 ? 1.5 : (is(Qt::Key_O) > 0 ? 1 / 1.5 : 1);
    }

    /// In pixels.
    QPointF drag;
    double zoom;
};

} // namespace optiscope
