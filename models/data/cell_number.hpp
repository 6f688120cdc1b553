#pragma once

#include <optional>
#include <string_view>

namespace optiscope {

struct NumberStyle {
    /// '.' or ','
    char decimal = '.';
    /// The other of the two may part groups of three digits.
    bool grouped = true;
};

/// A finite number as a spreadsheet shows it: also quoted, in groups of digits, with a currency sign, in
/// per cent, or negative in brackets.
std::optional<double> cellNumber(std::string_view cell, NumberStyle style);

/// With either decimal mark.
bool looksLikeNumber(std::string_view cell);

} // namespace optiscope
