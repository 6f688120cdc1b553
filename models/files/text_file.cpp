#include "models/files/text_file.hpp"

#include "kernels/input_error.hpp"
#include "kernels/number_text.hpp"

#include <QFileInfo>
#include <QStringDecoder>

namespace optiscope {
namespace {

[[noreturn]] void refuseToRead(const QString& path, const QString& cause) {
    throw InputError(QString("cannot read %1: %2").arg(path, cause).toStdString());
}

} // namespace

QStringConverter::Encoding encodingOf(const QByteArray& bytes) {
    if (const auto marked = QStringConverter::encodingForData(bytes)) {
        return *marked;
    }
    // Unmarked UTF-16 shows in the zero half of its first character.
    if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
        return bytes[0] == 0 ? QStringConverter::Utf16BE : QStringConverter::Utf16LE;
    }
    return QStringConverter::Utf8;
}

QString readTextFile(const QString& path, qint64 maxBytes) {
    QFile file(path);
    if (QFileInfo(path).isDir()) {
        refuseToRead(path, "it is a folder");
    }
    if (!file.open(QIODevice::ReadOnly)) {
        refuseToRead(path, file.errorString());
    }
    const QByteArray bytes = file.read(maxBytes + 1);
    if (file.error() != QFile::NoError) {
        refuseToRead(path, file.errorString());
    }
    if (bytes.size() > maxBytes) {
        refuseToRead(path, "it is larger than the limit of " +
                               QString::fromStdString(formatBytes(double(maxBytes))));
    }
    QStringDecoder decoder(encodingOf(bytes));
    QString text = decoder(bytes);
    if (decoder.hasError()) {
        refuseToRead(path, placeInText(text, text.indexOf(QChar::ReplacementCharacter)) +
                               " is not UTF-8 or UTF-16 text; save the file as UTF-8");
    }
    return text.replace("\r\n", "\n").replace('\r', '\n');
}

QString placeInText(QStringView text, qsizetype offset) {
    const QStringView before = text.first(std::clamp<qsizetype>(offset, 0, text.size()));
    return QString("line %1, column %2")
        .arg(before.count(u'\n') + 1)
        .arg(before.size() - before.lastIndexOf(u'\n'));
}

} // namespace optiscope
