#pragma once

#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>

namespace optiscope::test {

struct ProgramResult {
    int status;
    QString output;
    QString errors;

    QJsonObject json() const { return QJsonDocument::fromJson(output.toUtf8()).object(); }
};

/// Starts the real program, without a display.
inline void startProgram(QProcess& process, const QString& arguments, const QString& folder = {}) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) {
        environment.remove(name);
    }
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder);
    process.start(OPTISCOPE_PROGRAM, QProcess::splitCommand(arguments));
}

inline ProgramResult resultOf(QProcess& process) {
    const bool exited = process.waitForFinished(120'000) && process.exitStatus() == QProcess::NormalExit;
    return {exited ? process.exitCode() : -1, process.readAllStandardOutput(),
            process.readAllStandardError()};
}

inline ProgramResult runProgram(const QString& arguments, const QString& folder = {}) {
    QProcess process;
    startProgram(process, arguments, folder);
    return resultOf(process);
}

} // namespace optiscope::test
