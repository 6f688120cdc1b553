#pragma once

#include <QImage>

namespace optiscope {

/// Takes an animation's frames, which are RGB32 and all of one size. Nothing shows at its path until
/// finish().
class FrameSink {
public:
    virtual ~FrameSink() = default;

    /// The image stands for `ticks` frames.
    virtual void add(const QImage& image, int ticks) = 0;
    /// Returns the path of what it wrote.
    virtual QString finish() = 0;
};

} // namespace optiscope
