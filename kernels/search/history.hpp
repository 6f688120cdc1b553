#pragma once

#include "kernels/search/search_frame.hpp"

namespace optiscope {

using History = std::vector<Statistics>;

/// A history keeps every iteration below 16,384 and then 8,192 evenly spaced ones per doubling, so that
/// any run fits in a few megabytes. Its owner adds the last iteration.
bool historyKeeps(std::int64_t iteration);

} // namespace optiscope
