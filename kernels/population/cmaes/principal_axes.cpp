#include "kernels/population/cmaes/principal_axes.hpp"

#include <Eigen/Eigenvalues>

namespace optiscope {

bool findPrincipalAxes(const Rows& matrix, int size, const Rows& axes, double* eigenvalues) {
    Eigen::MatrixXd lower = Eigen::MatrixXd::Zero(size, size);
    for (int row = 0; row < size; ++row) {
        for (int column = 0; column <= row; ++column) {
            lower(row, column) = matrix.row(row)[column];
        }
    }
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(lower);
    for (int axis = 0; axis < size; ++axis) {
        eigenvalues[axis] = solver.eigenvalues()[axis];
        std::copy_n(&solver.eigenvectors().coeffRef(0, axis), size, axes.row(axis));
    }
    return solver.info() == Eigen::Success;
}

} // namespace optiscope
