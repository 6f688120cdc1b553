#pragma once

#include "kernels/objectives/classic/functions.hpp"

namespace optiscope::classic {

/// A function chosen at run time. On a GPU every thread takes the same branch, so one kernel for each
/// update rule serves all functions.
struct AnyFunction {
    /// A place in Functions.
    int index;

    OPTISCOPE_PORTABLE Terms<double> terms(const Coordinate<double>& at) const {
        Terms<double> result;
        Functions::visit(index, [&]<class Function>() { result = Function::terms(at); });
        return result;
    }

    OPTISCOPE_PORTABLE Terms<double> combine(Terms<double> a, Terms<double> b) const {
        Functions::visit(index, [&]<class Function>() { a = Function::combine(a, b); });
        return a;
    }

    OPTISCOPE_PORTABLE double finish(Terms<double> sums, int dimension) const {
        double value = 0;
        Functions::visit(index, [&]<class Function>() { value = Function::finish(sums, dimension); });
        return value;
    }
};

} // namespace optiscope::classic
