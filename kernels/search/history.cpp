#include "kernels/search/history.hpp"

#include <bit>

namespace optiscope {

bool historyKeeps(std::int64_t iteration) {
    constexpr int significantBits = 14;
    const auto count = std::uint64_t(iteration);
    return int(std::bit_width(count)) - std::countr_zero(count) <= significantBits;
}

} // namespace optiscope
