#pragma once

#include "kernels/compute/device_array.hpp"
#include "kernels/objectives/grid.hpp"
#include "kernels/objectives/problem.hpp"
#include "kernels/solver.hpp"

namespace optiscope {

/// Samples landscapes on a CUDA device, in a stream of its own. Every call may throw DeviceError.
class GridSampler {
public:
    virtual ~GridSampler() = default;

    /// The other variables are those of `anchor`. The values stay on the device for drawing, and
    /// `hostValues` gets a copy, for the colour scale and the cursor. Null when interrupted.
    virtual std::shared_ptr<const DeviceArray> sample(const Problem& problem, std::span<const double> anchor,
                                                      const Grid& grid, double* hostValues,
                                                      const Interrupt& interrupt) = 0;
};

std::unique_ptr<GridSampler> makeGridSampler(int device);

} // namespace optiscope
