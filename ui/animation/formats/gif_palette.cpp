#include "ui/animation/formats/gif_palette.hpp"

#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <span>

namespace optiscope {
namespace {

/// The eye minds an error in green most, and one in blue least.
constexpr QVector3D channelWeights(1.0F, 1.3F, 0.8F);

QVector3D placeOfColour(QRgb colour) {
    return QVector3D(float(qRed(colour)), float(qGreen(colour)), float(qBlue(colour))) * channelWeights;
}

QRgb colourAtPlace(QVector3D place) {
    place /= channelWeights;
    return qRgb(qRound(place.x()), qRound(place.y()), qRound(place.z()));
}

struct WeightedColour {
    QVector3D place;
    float weight = 0;
};

/// Colours that one entry of the palette stands for.
struct ColourCluster {
    explicit ColourCluster(std::span<WeightedColour> colours) : members(colours) {
        float total = 0;
        for (const auto& [place, weight] : members) {
            mean += weight * place;
            total += weight;
        }
        mean /= total;
        for (const auto& [place, weight] : members) {
            spread += weight * (place - mean) * (place - mean);
        }
    }

    float error() const { return members.size() > 1 ? spread.x() + spread.y() + spread.z() : 0; }

    /// At the mean of the widest channel. Returns the upper part.
    ColourCluster split() {
        int axis = spread.y() > spread.x() ? 1 : 0;
        axis = spread.z() > spread[axis] ? 2 : axis;
        const auto upper = std::ranges::partition(
            members, [&](const WeightedColour& colour) { return colour.place[axis] < mean[axis]; });
        const std::size_t lower =
            std::clamp<std::size_t>(members.size() - upper.size(), 1, members.size() - 1);
        const ColourCluster rest(members.subspan(lower));
        *this = ColourCluster(members.first(lower));
        return rest;
    }

    std::span<WeightedColour> members;
    QVector3D mean;
    QVector3D spread;
};

} // namespace

void ColourCensus::add(const QImage& image) {
    for (int y = 0; y < image.height(); ++y) {
        const auto* row = reinterpret_cast<const QRgb*>(image.constScanLine(y));
        for (int x = 0, end = 0; x < image.width(); x = end) {
            while (end < image.width() && row[end] == row[x]) {
                ++end;
            }
            counts[qRgb(qRed(row[x]), qGreen(row[x]), qBlue(row[x]))] += end - x;
        }
    }
}

GifPalette::GifPalette(const ColourCensus& census) {
    // In order, so that the same frames always give the same file.
    const std::map<QRgb, std::int64_t> counts(census.counts.begin(), census.counts.end());
    std::int64_t pixels = 0;
    for (const auto& [colour, count] : counts) {
        pixels += count;
    }
    std::vector<WeightedColour> rest;
    for (const auto& [colour, count] : counts) {
        // The paper and other large areas get their very colour, and so no pattern.
        if (count > pixels / 100 || counts.size() <= mostColours) {
            colours_.push_back(colour);
        } else {
            // Less than in proportion, so that a small marker keeps its colour beside a large landscape.
            rest.push_back({placeOfColour(colour), std::pow(float(count), 0.75F)});
        }
    }
    std::vector<ColourCluster> clusters;
    if (!rest.empty()) {
        clusters.emplace_back(rest);
    }
    while (!clusters.empty() && colours_.size() + clusters.size() < mostColours) {
        ColourCluster& worst = *std::ranges::max_element(clusters, {}, &ColourCluster::error);
        if (worst.error() == 0) {
            break;
        }
        clusters.push_back(worst.split());
    }
    for (const ColourCluster& cluster : clusters) {
        colours_.push_back(colourAtPlace(cluster.mean));
    }
    findNeighbours();
}

void GifPalette::findNeighbours() {
    constexpr std::size_t mostNeighbours = 24;
    std::ranges::transform(colours_, std::back_inserter(places_), placeOfColour);
    std::vector<std::uint8_t> order(colours_.size());
    std::iota(order.begin(), order.end(), 0);
    for (const QVector3D place : places_) {
        std::ranges::stable_sort(order, {},
                                 [&](int other) { return (places_[other] - place).lengthSquared(); });
        neighbours_.emplace_back(order.begin(), order.begin() + std::min(order.size(), mostNeighbours));
    }
}

GifPalette::Mixture GifPalette::mixtureFor(QRgb colour) const {
    const QVector3D wanted = placeOfColour(colour);
    Mixture best{};
    float leastError = HUGE_VALF;
    for (std::size_t entry = 0; entry < places_.size(); ++entry) {
        if (const float error = (places_[entry] - wanted).lengthSquared(); error < leastError) {
            leastError = error;
            best.nearest = std::uint8_t(entry);
        }
    }
    const QVector3D base = places_[best.nearest];
    // A pattern must gain something, for it costs bytes.
    leastError -= 2;
    for (const std::uint8_t other : neighbours_[best.nearest]) {
        const QVector3D along = places_[other] - base;
        const float length = along.lengthSquared();
        const float share =
            length > 0 ? std::clamp(QVector3D::dotProduct(wanted - base, along) / length, 0.0F, 0.5F) : 0;
        // The second term is the grain of the pattern, which the eye mostly averages away.
        const float error =
            (base + share * along - wanted).lengthSquared() + 0.15F * share * (1 - share) * length;
        if (error < leastError) {
            leastError = error;
            best = {best.nearest, other, std::uint8_t(qRound(16 * share))};
        }
    }
    return best;
}

std::uint8_t GifPalette::indexAt(QRgb colour, int x, int y) {
    constexpr std::array bayer{0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
    const auto [known, isNew] = mixtures_.try_emplace(colour & RGB_MASK);
    if (isNew) {
        known->second = mixtureFor(colour);
    }
    const Mixture mixture = known->second;
    return bayer[y % 4 * 4 + x % 4] < mixture.shareOfOther ? mixture.other : mixture.nearest;
}

} // namespace optiscope
