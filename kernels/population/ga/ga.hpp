#pragma once

#include "kernels/search/method.hpp"

namespace optiscope {

/// A generational, real-coded genetic algorithm (Holland 1975; Goldberg 1989). Better individuals are more
/// often parents; a child mixes the genes of two, and a few of its genes mutate.
Method gaMethod();

} // namespace optiscope
