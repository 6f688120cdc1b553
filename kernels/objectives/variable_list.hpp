#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace optiscope {

/// "1, 3-5", "x, y", "x2" or "all", as numbers from 0 in ascending order. Throws InputError.
std::vector<int> parseVariableList(std::string_view text, int dimension);

/// "1, 3-5"
std::string formatVariableList(const std::vector<int>& variables);

} // namespace optiscope
