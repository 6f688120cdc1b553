#include "kernels/population/cpu/offset_sums.hpp"

#include "kernels/compute/cpu/pack.hpp"

namespace optiscope::OPTISCOPE_SET {

void sumOffsets(const PopulationView& population, const Member* members, const double* origin, double* sums,
                double* squares) {
    const int dimension = population.dimension;
    for (int individual = 0; individual < population.size; ++individual) {
        const double* point = population.points.row(members[individual].row);
        for (int d = 0; d < dimension; d += packWidth) {
            const Pack offset = loadPack(point + d) - loadPack(origin + d);
            storePack(sums + d, loadPack(sums + d) + offset);
            storePack(squares + d, mulAdd(offset, offset, loadPack(squares + d)));
        }
    }
}

} // namespace optiscope::OPTISCOPE_SET
