#include "kernels/population/cpu/cpu_backend.hpp"

#include "kernels/population/cpu/offset_sums.hpp"
#include "kernels/population/cpu/tile_sweep.hpp"

#include <algorithm>
#include <numeric>

namespace optiscope {
namespace {

/// Coordinates in a sweep below which waking another thread costs more than it saves.
constexpr double leastSharedWork = 16'000;

int tileCount(int population, int dimension) {
    return (population - 1) / tileSizeFor(dimension) + 1;
}

} // namespace

CpuBackend::CpuBackend(std::shared_ptr<const Problem> problem, int population, const ComputeOptions& options)
    : problem_(std::move(problem)), set_(std::min(options.instructionSet, bestInstructionSet())),
      team_(tileCount(population, problem_->dimension()) > 1 ? options.threads : 1) {
    const int dimension = problem_->dimension();
    for (int thread = 0; thread < team_.size(); ++thread) {
        scratch_.push_back({allocateOnHost(sizeof(double) * tileSizeFor(dimension) * paddedLength(dimension)),
                            allocateOnHost(sizeof(std::uint32_t) * (RuleBase::maxOwnStreams + 1) *
                                           wordsPerStream(dimension))});
    }
}

std::string CpuBackend::description() const {
    const int threads = usedTeam_ ? team_.size() : 1;
    return "CPU, " + std::string(nameOf(set_)) + ", " + std::to_string(threads) +
           (threads > 1 ? " threads" : " thread");
}

Rows CpuBackend::layOut(double* data, int /*count*/) const {
    return {data, std::size_t(paddedLength(problem_->dimension())), 1};
}

void CpuBackend::upload(void* to, const void* hostFrom, std::size_t bytes) {
    std::memcpy(to, hostFrom, bytes);
}

void CpuBackend::download(void* hostTo, const void* from, std::size_t bytes) const {
    std::memcpy(hostTo, from, bytes);
}

void CpuBackend::copy(void* to, const void* from, std::size_t bytes) {
    std::memcpy(to, from, bytes);
}

void CpuBackend::sweep(const AnyRule& rule) {
    const PopulationView& population = rule.base.population;
    const int tileSize = tileSizeFor(population.dimension);
    const auto onTiles = [&](int begin, int end, int thread) {
        const TileJob job{problem_->objective.get(),
                          set_,
                          begin * tileSize,
                          std::min(end * tileSize, population.size),
                          static_cast<double*>(scratch_[thread].rows.get()),
                          static_cast<std::uint32_t*>(scratch_[thread].words.get())};
        OPTISCOPE_COMPILED_FOR(set_, sweepTiles)(rule, job);
    };
    const int tiles = tileCount(population.size, population.dimension);
    if (double(population.size) * paddedLength(population.dimension) * rule.base.rounds < leastSharedWork) {
        onTiles(0, tiles, 0);
    } else {
        usedTeam_ = true;
        team_.forRanges(tiles, std::cref(onTiles));
    }
}

void CpuBackend::crown(const PopulationView& population, bool first) {
    const Member* best =
        std::min_element(population.kept, population.kept + population.size,
                         [](const Member& a, const Member& b) { return isBetter(a.value, b.value); });
    population.champion->leader = int(best - population.kept);
    if (first || isBetter(best->value, population.champion->value)) {
        population.champion->value = best->value;
        std::copy_n(population.points.row(best->row), population.dimension, population.championPosition);
    }
}

void CpuBackend::rank(const PopulationView& population, int count, int* order) {
    const auto before = [kept = population.kept](int a, int b) {
        return ranksBefore(kept[a].value, a, kept[b].value, b);
    };
    std::iota(order, order + population.size, 0);
    if (count < population.size / 8) {
        std::partial_sort(order, order + count, order + population.size, before);
    } else {
        std::sort(order, order + population.size, before);
    }
}

void CpuBackend::buildWheel(const PopulationView& population, double* wheel) {
    const std::span members(population.kept, population.size);
    double best = HUGE_VAL;
    double worst = -HUGE_VAL;
    for (const Member& member : members) {
        if (std::isfinite(member.value)) {
            best = std::min(best, member.value);
            worst = std::max(worst, member.value);
        }
    }
    double total = 0;
    for (const Member& member : members) {
        *wheel++ = total += wheelWeight(member.value, best, worst);
    }
}

double CpuBackend::variance(const PopulationView& population, const Member* members) const {
    // Measured from one of the points, so that a tight cluster far from the origin loses no digits.
    const double* origin = population.points.row(members[0].row);
    const int length = paddedLength(population.dimension);
    std::vector<double> sums(2 * std::size_t(length));
    OPTISCOPE_COMPILED_FOR(set_, sumOffsets)(population, members, origin, sums.data(), sums.data() + length);
    double total = 0;
    for (int d = 0; d < population.dimension; ++d) {
        total += sums[length + d] / population.size - square(sums[d] / population.size);
    }
    return std::max(total, 0.0);
}

void CpuBackend::gather(const PopulationView& population, const Member* members,
                        std::span<const int> hostCoordinates, double* hostPositions) const {
    for (int individual = 0; individual < population.size; ++individual) {
        const double* point = population.points.row(members[individual].row);
        for (const int coordinate : hostCoordinates) {
            *hostPositions++ = point[coordinate];
        }
    }
}

} // namespace optiscope
