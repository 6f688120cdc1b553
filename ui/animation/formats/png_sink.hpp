#pragma once

#include "ui/animation/formats/frame_sink.hpp"

#include <QTemporaryDir>

namespace optiscope {

/// For NAME.png, a folder NAME with frame-0001.png and so on. It replaces an earlier such folder whole, so
/// that no old frame is left among the new.
class PngSink : public FrameSink {
public:
    static QString folderOf(const QString& path);
    /// Throws InputError when the folder exists and holds anything but frames.
    static void checkFolderOf(const QString& path);

    explicit PngSink(const QString& path);

    void add(const QImage& image, int ticks) override;
    QString finish() override;

private:
    QString path_;
    /// Beside the folder, so that renaming is enough.
    QTemporaryDir scratch_;
    int written_ = 0;
};

} // namespace optiscope
