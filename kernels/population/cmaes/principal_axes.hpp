#pragma once

#include "kernels/population/population_view.hpp"

namespace optiscope {

/// The eigenvectors of a symmetric matrix, one to a row, and its eigenvalues in ascending order. Reads each
/// row up to the diagonal. False if the iteration does not converge.
bool findPrincipalAxes(const Rows& matrix, int size, const Rows& axes, double* eigenvalues);

} // namespace optiscope
