#pragma once

#include <QIcon>

namespace optiscope {

/// resources/icons/NAME.svg, sharp at any scale, with `currentColor` in the theme's text colour.
QIcon themedIcon(const QString& name);

} // namespace optiscope
