#include "ui/animation/formats/mp4_sink.hpp"

#include "models/animation/pacing.hpp"
#include "models/files/safe_write.hpp"

#include <QStandardPaths>

namespace optiscope {
namespace {

constexpr int ffmpegPollMilliseconds = 50;

QString ffmpegProgram() {
    return QStandardPaths::findExecutable("ffmpeg");
}

} // namespace

bool Mp4Sink::isAvailable() {
    return !ffmpegProgram().isEmpty();
}

Mp4Sink::Mp4Sink(QString path, QSize size, std::function<void()> poll)
    : path_(std::move(path)), poll_(std::move(poll)) {
    if (!scratch_.isValid()) {
        throw std::runtime_error("there is no temporary folder for ffmpeg: " +
                                 scratch_.errorString().toStdString());
    }
    // The codec is ffmpeg's choice: H.264 where it has it. Players want even sides, and assume BT.709.
    const QString arguments =
        QString(
            "-loglevel error -f rawvideo -pixel_format %1 -video_size %2x%3 -framerate %4 -i pipe:0 "
            "-vf crop=trunc(iw/2)*2:trunc(ih/2)*2:0:0,scale=out_color_matrix=bt709 -pix_fmt yuv420p "
            "-colorspace bt709 -color_primaries bt709 -color_trc bt709 -q:v 2 -movflags +faststart video.mp4")
            .arg(QSysInfo::ByteOrder == QSysInfo::LittleEndian ? "bgr0" : "0rgb")
            .arg(size.width())
            .arg(size.height())
            .arg(animationFramesPerSecond);
    ffmpeg_.setWorkingDirectory(scratch_.path());
    ffmpeg_.setProcessChannelMode(QProcess::MergedChannels);
    ffmpeg_.start(ffmpegProgram(), arguments.split(' '));
    if (!ffmpeg_.waitForStarted()) {
        fail();
    }
}

Mp4Sink::~Mp4Sink() {
    ffmpeg_.kill();
    ffmpeg_.waitForFinished();
}

void Mp4Sink::add(const QImage& image, int ticks) {
    for (int tick = 0; tick < ticks; ++tick) {
        if (ffmpeg_.state() != QProcess::Running) {
            fail();
        }
        ffmpeg_.write(reinterpret_cast<const char*>(image.constBits()), image.sizeInBytes());
        while (ffmpeg_.bytesToWrite() > 0 && ffmpeg_.state() == QProcess::Running) {
            if (!ffmpeg_.waitForBytesWritten(ffmpegPollMilliseconds)) {
                poll_();
            }
        }
    }
}

QString Mp4Sink::finish() {
    ffmpeg_.closeWriteChannel();
    while (ffmpeg_.state() == QProcess::Running && !ffmpeg_.waitForFinished(ffmpegPollMilliseconds)) {
        poll_();
    }
    QFile video(scratch_.filePath("video.mp4"));
    if (ffmpeg_.exitStatus() != QProcess::NormalExit || ffmpeg_.exitCode() != 0 || video.size() == 0 ||
        !video.open(QIODevice::ReadOnly)) {
        fail();
    }
    writeFile(path_, video.readAll());
    return path_;
}

void Mp4Sink::fail() {
    // Ctrl+C in a terminal reaches ffmpeg too, and is no failure of its own.
    poll_();
    const QString said = QString::fromLocal8Bit(ffmpeg_.readAll()).simplified().right(300);
    const QString cause = !said.isEmpty()                              ? said
                          : ffmpeg_.error() == QProcess::FailedToStart ? ffmpeg_.errorString()
                                                                       : "it ended without a video";
    throw std::runtime_error(QString("cannot write %1: ffmpeg failed: %2").arg(path_, cause).toStdString());
}

} // namespace optiscope
