#pragma once

#include <QByteArrayList>
#include <QString>

#include <functional>
#include <span>

namespace optiscope::fuzz {

struct Target {
    const char* name;
    /// It may throw InputError. Any other exception is a fault, as is a hang or a huge allocation.
    void (*read)(const QByteArray& input);
    std::function<QByteArrayList()> seeds;
    /// Its inputs are then changed value by value, as most changes of bytes would only break the syntax.
    bool isJson = false;
};

std::span<const Target> targets();

/// Writes a file into a folder that also has the examples' data, and returns its path.
QString scratchFile(const QString& name, const QByteArray& contents);
QString scratchPath(const QString& name);

/// The project's own examples, lessons and fixtures whose names match and that contain `part`.
QByteArrayList projectFiles(const QString& pattern, const QByteArray& part = {});

/// Ends the program as a crash would.
void require(bool holds, const char* promise);

} // namespace optiscope::fuzz
