#pragma once

#include "kernels/compute/type_list.hpp"
#include "kernels/objectives/classic/ackley.hpp"
#include "kernels/objectives/classic/eggholder.hpp"
#include "kernels/objectives/classic/griewank.hpp"
#include "kernels/objectives/classic/himmelblau.hpp"
#include "kernels/objectives/classic/levy.hpp"
#include "kernels/objectives/classic/michalewicz.hpp"
#include "kernels/objectives/classic/rastrigin.hpp"
#include "kernels/objectives/classic/rosenbrock.hpp"
#include "kernels/objectives/classic/schwefel.hpp"
#include "kernels/objectives/classic/sine_chain.hpp"
#include "kernels/objectives/classic/sine_sum.hpp"
#include "kernels/objectives/classic/six_hump_camel.hpp"
#include "kernels/objectives/classic/sphere.hpp"
#include "kernels/objectives/classic/styblinski_tang.hpp"

namespace optiscope::classic {

/// The registry, in the order of the menus.
using Functions = TypeList<Sphere, Rastrigin, Schwefel, SineSum, SineChain, Ackley, Griewank, Rosenbrock,
                           Himmelblau, Michalewicz, Levy, Eggholder, SixHumpCamel, StyblinskiTang>;

} // namespace optiscope::classic
