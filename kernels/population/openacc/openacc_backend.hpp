#pragma once

#include "kernels/population/backend.hpp"

namespace optiscope {

bool builtWithOpenAcc();

/// Throws DeviceError.
std::unique_ptr<Backend> makeOpenAccBackend(const Problem& problem, int population);

} // namespace optiscope
