#pragma once

#include "models/plots/plot.hpp"

class QImage;

namespace optiscope {

/// Writes a figure 160 mm wide on white: .svg and .pdf as vectors, .png at 300 dpi.
/// Throws InputError for another suffix or a path that cannot be written.
void writeFigure(const Plot& plot, const QString& path);

/// Throws InputError when the path cannot be written.
void writePng(const QImage& image, const QString& path);

} // namespace optiscope
