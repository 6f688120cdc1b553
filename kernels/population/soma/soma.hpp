#pragma once

#include "kernels/search/method.hpp"

namespace optiscope {

/// The self-organising migrating algorithm (Zelinka 2004). Each individual samples a path towards a leader
/// and beyond, in a random subset of the coordinates, and moves to the best sample.
Method somaMethod();

} // namespace optiscope
