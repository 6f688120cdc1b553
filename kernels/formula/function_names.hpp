#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace optiscope::formula {

/// The place in UnaryOperations, or in BinaryOperations.
std::optional<int> unaryNamed(std::string_view name);
std::optional<int> binaryNamed(std::string_view name);

/// The usual name of a function, whatever its case or alias ("Sin", "ln", "arctan"); empty for other names.
std::string functionNamed(std::string_view name);

} // namespace optiscope::formula
