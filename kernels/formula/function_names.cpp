#include "kernels/formula/function_names.hpp"

#include "kernels/formula/operations.hpp"

#include <algorithm>

namespace optiscope::formula {
namespace {

template <class... Operations>
std::optional<int> placeOfName(TypeList<Operations...>, std::string_view name) {
    const std::string_view names[] = {Operations::name...};
    const auto* found = std::find(std::begin(names), std::end(names), name);
    return found == std::end(names) ? std::nullopt : std::optional(int(found - names));
}

} // namespace

std::optional<int> unaryNamed(std::string_view name) {
    return placeOfName(UnaryOperations{}, name);
}

std::optional<int> binaryNamed(std::string_view name) {
    return placeOfName(BinaryOperations{}, name);
}

std::string functionNamed(std::string_view name) {
    constexpr std::pair<std::string_view, std::string_view> aliases[] = {
        {"ln", "log"},        {"arcsin", "asin"}, {"arccos", "acos"}, {"arctan", "atan"},
        {"arctan2", "atan2"}, {"tg", "tan"},      {"sgn", "sign"},    {"fabs", "abs"},
        {"power", "pow"},     {"minimum", "min"}, {"maximum", "max"}, {"where", "if"},
        {"if", "if"},         {"sum", "sum"},     {"prod", "prod"},   {"product", "prod"}};
    std::string lowered(name);
    std::transform(lowered.begin(), lowered.end(), lowered.begin(),
                   [](char c) { return c >= 'A' && c <= 'Z' ? char(c | 0x20) : c; });
    for (const auto& [alias, usual] : aliases) {
        if (lowered == alias) {
            return std::string(usual);
        }
    }
    return unaryNamed(lowered) || binaryNamed(lowered) ? lowered : "";
}

} // namespace optiscope::formula
