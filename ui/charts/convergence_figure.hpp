#pragma once

#include "kernels/search/history.hpp"
#include "kernels/search/search_settings.hpp"

#include <QString>

namespace optiscope {

/// Writes a run's convergence chart as .svg, .pdf or .png, by the suffix. Needs a QApplication.
/// Throws InputError for another suffix or a path that cannot be written.
void writeConvergenceFigure(const SearchSettings& settings, const History& history, const QString& path);

} // namespace optiscope
