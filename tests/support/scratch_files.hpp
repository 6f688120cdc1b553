#pragma once

#include <QFile>
#include <QTemporaryDir>

namespace optiscope::test {

inline QByteArray contentsOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

/// Returns the path.
inline QString putFile(const QTemporaryDir& folder, const QString& name, const QByteArray& contents) {
    QFile file(folder.filePath(name));
    if (!file.open(QIODevice::WriteOnly) || file.write(contents) != contents.size()) {
        qFatal("cannot write a scratch file");
    }
    return file.fileName();
}

} // namespace optiscope::test
