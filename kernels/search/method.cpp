#include "kernels/search/method.hpp"

#include "kernels/named.hpp"
#include "kernels/population/annealing/annealing.hpp"
#include "kernels/population/cmaes/cmaes.hpp"
#include "kernels/population/de/de.hpp"
#include "kernels/population/ga/ga.hpp"
#include "kernels/population/lshade/lshade.hpp"
#include "kernels/population/pso/pso.hpp"
#include "kernels/population/soma/soma.hpp"

namespace optiscope {

std::span<const Method> methods() {
    static const Method registry[] = {psoMethod(),    somaMethod(),  deMethod(),       gaMethod(),
                                      lshadeMethod(), cmaesMethod(), annealingMethod()};
    return registry;
}

const Method& findMethod(std::string_view name) {
    return findNamed(methods(), name, "algorithm");
}

} // namespace optiscope
