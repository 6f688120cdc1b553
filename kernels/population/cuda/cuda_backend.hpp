#pragma once

#include "kernels/population/backend.hpp"

namespace optiscope {

/// On options.device, which must be set. Throws DeviceError.
std::unique_ptr<Backend> makeCudaBackend(const Problem& problem, const PopulationShape& shape,
                                         const ComputeOptions& options);

} // namespace optiscope
