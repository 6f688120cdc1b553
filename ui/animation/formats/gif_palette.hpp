#pragma once

#include <QImage>
#include <QVector3D>

#include <unordered_map>
#include <vector>

namespace optiscope {

/// How many pixels have each colour.
struct ColourCensus {
    void add(const QImage& image);

    std::unordered_map<QRgb, std::int64_t> counts;
};

/// At most 255 colours, which leaves a GIF one index for "as before".
class GifPalette {
public:
    static constexpr int mostColours = 255;

    explicit GifPalette(const ColourCensus& census);

    const std::vector<QRgb>& colours() const { return colours_; }
    /// A colour between two of the palette's is a fixed pattern of both. Unlike error diffusion, this leaves
    /// a pixel alone when others change, so nothing flickers.
    std::uint8_t indexAt(QRgb colour, int x, int y);

private:
    struct Mixture {
        std::uint8_t nearest;
        std::uint8_t other;
        /// In sixteenths.
        std::uint8_t shareOfOther;
    };

    void findNeighbours();
    Mixture mixtureFor(QRgb colour) const;

    std::vector<QRgb> colours_;
    /// For each colour: where it lies to the eye, and the colours near enough to mix with.
    std::vector<QVector3D> places_;
    std::vector<std::vector<std::uint8_t>> neighbours_;
    std::unordered_map<QRgb, Mixture> mixtures_;
};

} // namespace optiscope
