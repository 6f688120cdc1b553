#include "kernels/objectives/classic/classic_objective.hpp"

#include "kernels/compute/cpu/pack.hpp"
#include "kernels/objectives/classic/functions.hpp"

namespace optiscope::OPTISCOPE_SET {
namespace {

/// A lane per point: each sums its coordinates in order, so the result does not depend on the width.
template <class Function>
Pack evaluatePack(const double* const* rows, int dimension) {
    classic::Terms<Pack> sums;
    Pack previous = 0.0;
    Pack columns[packWidth];
    const auto add = [&](int first, int count) __attribute__((always_inline)) {
        loadColumns(rows, first, columns);
#pragma GCC unroll 8
        for (int column = 0; column < count; ++column) {
            const classic::Coordinate<Pack> at{columns[column], previous, first + column, dimension};
            sums = Function::combine(sums, Function::terms(at));
            previous = at.x;
        }
    };
    int first = 0;
    for (; first + packWidth <= dimension; first += packWidth) {
        add(first, packWidth);
    }
    if (first < dimension) {
        add(first, (dimension - first) % packWidth);
    }
    return Function::finish(sums, dimension);
}

} // namespace

void evaluateClassic(int function, int dimension, const double* const* rows, int count, double* values) {
    Pack (*evaluate)(const double* const*, int) = nullptr;
    classic::Functions::visit(function, [&]<class Function>() { evaluate = evaluatePack<Function>; });
    for (; count >= packWidth; count -= packWidth, rows += packWidth, values += packWidth) {
        storePack(values, evaluate(rows, dimension));
    }
    if (count > 0) {
        const double* filled[packWidth];
        double results[packWidth];
        for (int lane = 0; lane < packWidth; ++lane) {
            filled[lane] = rows[lane < count ? lane : 0];
        }
        storePack(results, evaluate(filled, dimension));
        ::memcpy(values, results, count * sizeof(double));
    }
}

} // namespace optiscope::OPTISCOPE_SET
