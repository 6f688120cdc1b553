#include "kernels/objectives/function_catalogue.hpp"

#include "kernels/named.hpp"
#include "kernels/objectives/classic/functions.hpp"

#include <array>

namespace optiscope {
namespace {

template <class... Functions>
constexpr auto describe(TypeList<Functions...>) {
    return std::array{Functions::info...};
}

constexpr auto catalogue = describe(classic::Functions{});

} // namespace

std::span<const FunctionInfo> builtInFunctions() {
    return catalogue;
}

const FunctionInfo& findFunction(std::string_view name) {
    return findNamed(catalogue, name, "function");
}

} // namespace optiscope
