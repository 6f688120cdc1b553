#pragma once

#include <QCoreApplication>
#include <QDirIterator>
#include <QFile>
#include <QMap>
#include <QProcessEnvironment>

namespace optiscope::test {

/// Both have a decimal comma. The build makes them, so the machine need not have them.
inline const QStringList commaLocales{"cs_CZ.UTF-8", "de_DE.UTF-8"};
inline const QString awkwardFolderName = "Příliš žluťoučký kůň & Größe 100% 日本";

/// Sets the locale of the programs that are started while it lives.
class LocaleOfChildren {
public:
    explicit LocaleOfChildren(const QString& name) : before_(qgetenv("LC_ALL")) {
        qputenv("LOCPATH", QCoreApplication::applicationDirPath().toUtf8() + "/locales");
        qputenv("LC_ALL", name.toUtf8());
    }
    ~LocaleOfChildren() { qputenv("LC_ALL", before_); }
    LocaleOfChildren(const LocaleOfChildren&) = delete;
    LocaleOfChildren& operator=(const LocaleOfChildren&) = delete;

private:
    QByteArray before_;
};

/// Every file below a folder, by its path from there. A PDF file holds the time and an identifier, so only
/// its drawing is given.
inline QMap<QString, QByteArray> filesBelow(const QString& folder) {
    QMap<QString, QByteArray> files;
    for (QDirIterator each(folder, QDir::Files, QDirIterator::Subdirectories); each.hasNext();) {
        QFile file(each.next());
        QByteArray bytes = file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
        if (bytes.startsWith("%PDF")) {
            const qsizetype start = bytes.indexOf("stream\nx", bytes.indexOf("/MediaBox"));
            bytes = bytes.mid(start, bytes.indexOf("endstream", start) - start);
        }
        files[QDir(folder).relativeFilePath(file.fileName())] = bytes;
    }
    return files;
}

/// The names of the files that are empty, missing on one side, or different.
inline QStringList differingFiles(const QMap<QString, QByteArray>& first,
                                  const QMap<QString, QByteArray>& second) {
    QStringList names = first.keys() + second.keys();
    names.removeDuplicates();
    names.removeIf(
        [&](const QString& name) { return !first[name].isEmpty() && first[name] == second[name]; });
    return names;
}

} // namespace optiscope::test
