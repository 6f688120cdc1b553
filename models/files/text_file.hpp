#pragma once

#include <QString>
#include <QStringConverter>

class QFile;

namespace optiscope {

/// For reading piece by piece. It refuses what openInputFile does, by an InputError without the path.
void openForReading(QFile& file);

/// The one place that decodes users' text: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
/// Throws InputError when the file cannot be read, is larger than `maxBytes` or is in another encoding.
QString readTextFile(const QString& path, qint64 maxBytes);

/// From the first bytes of a file.
QStringConverter::Encoding encodingOf(const QByteArray& bytes);

/// "line 3, column 14" of the character at `offset`.
QString placeInText(QStringView text, qsizetype offset);

} // namespace optiscope
