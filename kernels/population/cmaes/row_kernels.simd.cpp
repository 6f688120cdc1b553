#include "kernels/population/cmaes/row_kernels.hpp"

#include "kernels/compute/cpu/pack.hpp"

namespace optiscope::OPTISCOPE_SET {

void addRows(const Rows& rows, const double* factors, int count, int length, double* sum) {
    int k = 0;
    // Four rows to a pass spare most loads and stores of the sum.
    for (; k + 4 <= count; k += 4) {
        const Pack four[] = {factors[k], factors[k + 1], factors[k + 2], factors[k + 3]};
        const double* from[] = {rows.row(k), rows.row(k + 1), rows.row(k + 2), rows.row(k + 3)};
        for (int d = 0; d < length; d += packWidth) {
            Pack total = loadPack(sum + d);
            for (int j = 0; j < 4; ++j) {
                total = mulAdd(loadPack(from[j] + d), four[j], total);
            }
            storePack(sum + d, total);
        }
    }
    for (; k < count; ++k) {
        for (int d = 0; d < length; d += packWidth) {
            storePack(sum + d, mulAdd(loadPack(rows.row(k) + d), Pack(factors[k]), loadPack(sum + d)));
        }
    }
}

void drawNormals(const RandomStream& stream, int individual, int length, double* normals) {
    for (int d = 0; d < length; d += packWidth) {
        const auto block = stream.block<PackBits>(individual, laneNumberBits() + d);
        storePack(normals + d, normalOf(uniformOf(block.word[0]), uniformOf(block.word[1])));
    }
}

} // namespace optiscope::OPTISCOPE_SET
