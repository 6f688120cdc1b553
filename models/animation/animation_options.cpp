#include "models/animation/animation_options.hpp"

#include <QFileInfo>

namespace optiscope {

std::optional<AnimationFormat> animationFormatOf(const QString& path) {
    const auto index = QStringList{"gif", "mp4", "png"}.indexOf(QFileInfo(path).suffix().toLower());
    return index < 0 ? std::nullopt : std::optional(AnimationFormat(index));
}

} // namespace optiscope
