#pragma once

#include <QString>

namespace optiscope {

class Workspace;

/// Asks for the options and the file, suggesting `stem`, and writes the animation in the window's colours,
/// with progress. Returns what was written. Throws Cancelled, and whatever went wrong.
QString exportAnimation(Workspace& workspace, const QString& stem);

} // namespace optiscope
