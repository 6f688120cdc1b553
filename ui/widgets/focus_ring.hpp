#pragma once

class QWidget;

namespace optiscope {

/// For a picture, list or table that has no frame to show it: a ring, while Tab has given it the focus.
void addFocusRing(QWidget& widget);

} // namespace optiscope
