#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace optiscope {

inline constexpr int animationFramesPerSecond = 25;
inline constexpr int longestAnimationSeconds = 60;
inline constexpr int longestAutomaticSeconds = 10;

/// Where the run stands in each frame, from `first` to `last`; a fraction lies between two steps. A speed is
/// kept unless the animation would be too long. Without one, it starts at `naturalSpeed` and speeds up as
/// much as it must: in most runs the early steps are those worth seeing.
std::vector<double> framePositions(std::int64_t first, std::int64_t last, std::optional<double> speed,
                                   double naturalSpeed);

} // namespace optiscope
