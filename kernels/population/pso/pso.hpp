#pragma once

#include "kernels/search/method.hpp"

namespace optiscope {

/// Particle swarm optimisation (Kennedy and Eberhart 1995). Each particle keeps its momentum and is pulled
/// towards the best points that it and its neighbours have seen. With inertia (Shi and Eberhart 1998),
/// constriction (Clerc and Kennedy 2002) or full information (Mendes, Kennedy and Neves 2004).
Method psoMethod();

} // namespace optiscope
