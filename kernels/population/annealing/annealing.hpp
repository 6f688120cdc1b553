#pragma once

#include "kernels/search/method.hpp"

namespace optiscope {

/// Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) in independent chains. A chain takes random
/// steps, and accepts a worse point with a chance that falls as it cools. Each measures its own starting
/// temperature, and sizes its steps by how many are accepted (after Corana and others 1987).
Method annealingMethod();

} // namespace optiscope
