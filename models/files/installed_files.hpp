#pragma once

#include <QString>

namespace optiscope {

/// "examples" or "lessons", among the files that come with the program. They are found from where it lies,
/// so an installation can be moved. Empty if the folder is missing.
QString installedFolder(const QString& name);

} // namespace optiscope
