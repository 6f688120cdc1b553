#include "ui/animation/formats/gif_sink.hpp"

#include "models/animation/pacing.hpp"
#include "models/files/safe_write.hpp"

#include <gif_lib.h>

#include <array>

namespace optiscope {
namespace {

constexpr std::uint8_t unchangedIndex = GifPalette::mostColours;

int appendGifBytes(GifFileType* file, const GifByteType* bytes, int count) {
    try {
        static_cast<QByteArray*>(file->UserData)->append(reinterpret_cast<const char*>(bytes), count);
        return count;
    } catch (const std::bad_alloc&) {
        // It must not pass through C.
        return 0;
    }
}

} // namespace

GifSink::GifSink(QString path, QSize size, GifPalette palette)
    : path_(std::move(path)), size_(size), palette_(std::move(palette)),
      file_(EGifOpen(&bytes_, appendGifBytes, nullptr),
            [](GifFileType* file) { EGifCloseFile(file, nullptr); }),
      shown_(std::size_t(size.width()) * size.height(), unchangedIndex) {
    if (!file_) {
        throw std::bad_alloc();
    }
    std::array<GifColorType, 256> colours{};
    std::ranges::transform(palette_.colours(), colours.begin(), [](QRgb colour) {
        return GifColorType{GifByteType(qRed(colour)), GifByteType(qGreen(colour)),
                            GifByteType(qBlue(colour))};
    });
    const ColorMapObject map{int(colours.size()), 8, false, colours.data()};
    EGifSetGifVersion(file_.get(), true);
    check(EGifPutScreenDesc(file_.get(), size.width(), size.height(), 8, 0, &map));

    constexpr std::array<GifByteType, 3> loopForEver{1, 0, 0};
    check(EGifPutExtensionLeader(file_.get(), APPLICATION_EXT_FUNC_CODE));
    check(EGifPutExtensionBlock(file_.get(), 11, "NETSCAPE2.0"));
    check(EGifPutExtensionBlock(file_.get(), loopForEver.size(), loopForEver.data()));
    check(EGifPutExtensionTrailer(file_.get()));
}

void GifSink::check(int status) const {
    if (status != GIF_OK) {
        const char* cause = GifErrorString(file_->Error);
        throw std::runtime_error("cannot write " + path_.toStdString() + ": " +
                                 (cause ? cause : "giflib failed"));
    }
}

QRect GifSink::findChanges(const QImage& image, std::vector<std::uint8_t>& changes) {
    QRect area;
    for (int y = 0; y < size_.height(); ++y) {
        const auto* now = reinterpret_cast<const QRgb*>(image.constScanLine(y));
        const auto* before =
            previous_.isNull() ? nullptr : reinterpret_cast<const QRgb*>(previous_.constScanLine(y));
        int left = -1;
        int right = -1;
        for (int x = 0; x < size_.width(); ++x) {
            if (before != nullptr && before[x] == now[x]) {
                continue;
            }
            const std::size_t at = std::size_t(y) * size_.width() + x;
            if (const std::uint8_t index = palette_.indexAt(now[x], x, y); index != shown_[at]) {
                changes[at] = shown_[at] = index;
                left = left < 0 ? x : left;
                right = x;
            }
        }
        if (left >= 0) {
            area |= QRect(left, y, right - left + 1, 1);
        }
    }
    previous_ = image;
    return area;
}

void GifSink::add(const QImage& image, int ticks) {
    std::vector<std::uint8_t> changes(shown_.size(), unchangedIndex);
    if (const QRect area = findChanges(image, changes); !area.isEmpty()) {
        writeWaitingFrame();
        waiting_ = std::move(changes);
        waitingArea_ = area;
    }
    waitingTicks_ += ticks;
}

void GifSink::writeWaitingFrame() {
    if (waitingTicks_ == 0) {
        return;
    }
    const GraphicsControlBlock control{DISPOSE_DO_NOT, false,
                                       std::exchange(waitingTicks_, 0) * 100 / animationFramesPerSecond,
                                       unchangedIndex};
    std::array<GifByteType, 4> extension{};
    const int length = int(EGifGCBToExtension(&control, extension.data()));
    check(EGifPutExtension(file_.get(), GRAPHICS_EXT_FUNC_CODE, length, extension.data()));
    const QRect& area = waitingArea_;
    check(
        EGifPutImageDesc(file_.get(), area.left(), area.top(), area.width(), area.height(), false, nullptr));
    for (int y = area.top(); y <= area.bottom(); ++y) {
        check(
            EGifPutLine(file_.get(), &waiting_[std::size_t(y) * size_.width() + area.left()], area.width()));
    }
}

QString GifSink::finish() {
    writeWaitingFrame();
    file_.reset();
    writeFile(path_, bytes_);
    return path_;
}

} // namespace optiscope
