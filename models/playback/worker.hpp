#pragma once

#include "models/playback/channel.hpp"

namespace optiscope {

/// The body of a Player's thread: follows the channel's orders until they say to quit.
void runWorker(Channel& channel, std::size_t timelineBudget);

} // namespace optiscope
