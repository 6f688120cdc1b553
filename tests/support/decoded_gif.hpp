#pragma once

#include <QImageReader>

#include <vector>

namespace optiscope::test {

/// By Qt's own reader, which shares no code with giflib.
struct DecodedGif {
    explicit DecodedGif(const QString& path) {
        QImageReader reader(path, "gif");
        for (QImage image = reader.read(); !image.isNull(); image = reader.read()) {
            frames.push_back(image.convertToFormat(QImage::Format_RGB32));
            delays.push_back(reader.nextImageDelay());
            milliseconds += delays.back();
        }
        loopsForEver = reader.loopCount() == -1;
    }

    std::vector<QImage> frames;
    std::vector<int> delays;
    int milliseconds = 0;
    bool loopsForEver = false;
};

/// The mean over all channels, from 0 to 255.
inline double meanDifference(const QImage& first, const QImage& second) {
    if (first.size() != second.size() || first.isNull()) {
        return 255;
    }
    const QImage a = first.convertToFormat(QImage::Format_RGB888);
    const QImage b = second.convertToFormat(QImage::Format_RGB888);
    std::int64_t sum = 0;
    for (int y = 0; y < a.height(); ++y) {
        const uchar* row = a.constScanLine(y);
        const uchar* other = b.constScanLine(y);
        for (int at = 0, end = 3 * a.width(); at < end; ++at) {
            sum += std::abs(row[at] - other[at]);
        }
    }
    return double(sum) / (3.0 * a.width() * a.height());
}

} // namespace optiscope::test
