#pragma once

#include "ui/animation/formats/frame_sink.hpp"
#include "ui/animation/formats/gif_palette.hpp"

#include <memory>

struct GifFileType;

namespace optiscope {

/// A GIF that loops. Each frame holds only the pixels that have changed.
class GifSink : public FrameSink {
public:
    GifSink(QString path, QSize size, GifPalette palette);

    void add(const QImage& image, int ticks) override;
    QString finish() override;

private:
    /// Returns the bounds of the changed pixels, whose indices it leaves in `changes`.
    QRect findChanges(const QImage& image, std::vector<std::uint8_t>& changes);
    void writeWaitingFrame();
    void check(int status) const;

    QString path_;
    QSize size_;
    GifPalette palette_;
    QByteArray bytes_;
    std::unique_ptr<GifFileType, void (*)(GifFileType*)> file_;
    QImage previous_;
    /// What a viewer shows by now.
    std::vector<std::uint8_t> shown_;

    /// A frame waits until the next different one says how long it lasts.
    std::vector<std::uint8_t> waiting_;
    QRect waitingArea_;
    int waitingTicks_ = 0;
};

} // namespace optiscope
