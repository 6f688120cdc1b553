#include "models/files/installed_files.hpp"

#include <QDir>

namespace optiscope {

QString installedFolder(const QString& name) {
    // Sub-commands have no QCoreApplication to ask.
    const QDir home = QFileInfo(QFileInfo("/proc/self/exe").canonicalFilePath()).dir();
    // A build folder has links to the sources in the first place.
    for (const char* place : {"share/optiscope/", OPTISCOPE_DATA_FROM_PROGRAM "/"}) {
        if (const QFileInfo folder(home.filePath(place + name)); folder.isDir()) {
            return folder.canonicalFilePath();
        }
    }
    return {};
}

} // namespace optiscope
