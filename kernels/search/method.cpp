#include "kernels/search/method.hpp"

#include "kernels/named.hpp"
#include "kernels/population/de/de.hpp"
#include "kernels/population/ga/ga.hpp"
#include "kernels/population/pso/pso.hpp"
#include "kernels/population/soma/soma.hpp"

namespace optiscope {

std::span<const Method> methods() {
    static const Method registry[] = {psoMethod(), somaMethod(), deMethod(), gaMethod()};
    return registry;
}

const Method& findMethod(std::string_view name) {
    return findNamed(methods(), name, "algorithm");
}

} // namespace optiscope
