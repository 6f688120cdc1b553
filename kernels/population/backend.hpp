#pragma once

#include "kernels/compute/compute_options.hpp"
#include "kernels/compute/memory.hpp"
#include "kernels/objectives/problem.hpp"
#include "kernels/population/rules.hpp"

namespace optiscope {

/// The kernels that the population methods are written over, for one problem. Pointers are to the back
/// end's memory unless named `host…`. Calls take effect in order; only those that return data wait.
class Backend {
public:
    virtual ~Backend() = default;

    /// "cpu"
    virtual std::string name() const = 0;
    /// "CPU, AVX-512, 2 threads"
    virtual std::string description() const = 0;

    /// Zeroed.
    virtual Memory allocate(std::size_t bytes) = 0;
    /// Strides for `count` points, which then take count · paddedLength(dimension) doubles at most.
    virtual Rows layOut(double* data, int count) const = 0;
    virtual void upload(void* to, const void* hostFrom, std::size_t bytes) = 0;
    virtual void download(void* hostTo, const void* from, std::size_t bytes) const = 0;
    virtual void copy(void* to, const void* from, std::size_t bytes) = 0;

    /// Runs the rule for every individual, as rule.hpp describes.
    virtual void sweep(const AnyRule& rule) = 0;
    /// Finds the leader among the kept points. It becomes the champion if it is better, or if `first`.
    virtual void crown(const PopulationView& population, bool first) = 0;
    /// Fills at least the first `count` of the population.size places in `order`, from the best down.
    virtual void rank(const PopulationView& population, int count, int* order) = 0;
    /// Running sums of wheelWeight over the kept values.
    virtual void buildWheel(const PopulationView& population, double* wheel) = 0;

    /// The mean squared distance of the members' points from their centre.
    virtual double variance(const PopulationView& population, const Member* members) const = 0;
    /// Some coordinates of the members' points, one individual after the other.
    virtual void gather(const PopulationView& population, const Member* members,
                        std::span<const int> hostCoordinates, double* hostPositions) const = 0;
};

std::unique_ptr<Backend> makeBackend(std::shared_ptr<const Problem> problem, int population,
                                     const ComputeOptions& options);

} // namespace optiscope
