#pragma once

#include "ui/animation/animation.hpp"
#include "ui/charts/chart.hpp"

#include <QImage>

#include <deque>

namespace optiscope {

/// Puts the picture, the charts and the caption of an animation together.
class FrameComposer {
public:
    FrameComposer(Animation& animation, Stills stills, const AnimationOptions& options, ChartStyle style);

    int frameCount() const { return int(positions_.size()); }
    /// RGB32.
    QImage frame(int index);

private:
    Animation::Moment momentAt(int index) const;
    /// A window onto a part of the frame, with the pixel ratio that makes text the right size.
    QImage partOf(QImage& frame, const QRect& area) const;
    void paintCharts(QImage& frame, const QRect& area, const std::vector<Plot>& plots);
    void paintCaption(QImage band, const Animation::Caption& caption, double fraction) const;

    Animation& animation_;
    Stills stills_;
    QSize size_;
    bool withChart_;
    double scale_;
    ChartStyle style_;
    std::vector<double> positions_;
    std::deque<Chart> charts_;
    /// The last frame and its position: a picture that does not glide stands for several frames.
    std::pair<QImage, double> painted_;
};

} // namespace optiscope
