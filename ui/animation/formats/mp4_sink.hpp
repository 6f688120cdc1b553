#pragma once

#include "ui/animation/formats/frame_sink.hpp"

#include <QProcess>
#include <QTemporaryDir>

#include <functional>

namespace optiscope {

/// Hands the frames to the program ffmpeg.
class Mp4Sink : public FrameSink {
public:
    static bool isAvailable();

    /// `poll` is called while ffmpeg keeps us waiting, and may throw.
    Mp4Sink(QString path, QSize size, std::function<void()> poll);
    ~Mp4Sink() override;

    void add(const QImage& image, int ticks) override;
    QString finish() override;

private:
    [[noreturn]] void fail();

    QString path_;
    std::function<void()> poll_;
    QTemporaryDir scratch_;
    QProcess ffmpeg_;
};

} // namespace optiscope
