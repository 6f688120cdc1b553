#include "kernels/population/backend.hpp"

#include "kernels/population/cpu/cpu_backend.hpp"

namespace optiscope {

std::unique_ptr<Backend> makeBackend(std::shared_ptr<const Problem> problem, int population,
                                     const ComputeOptions& options) {
    return std::make_unique<CpuBackend>(std::move(problem), population, options);
}

} // namespace optiscope
