#pragma once

#include <QPalette>

namespace optiscope {

enum class Theme { Light, Dark };

/// The one last remembered or, the first time, the desktop's.
Theme preferredTheme();
void rememberTheme(Theme theme);

void installStyle();
void applyTheme(Theme theme);

inline bool isDarkPalette(const QPalette& palette) {
    return palette.color(QPalette::Window).lightness() < 128;
}

} // namespace optiscope
