#pragma once

#include "kernels/objectives/data/fit_model.hpp"
#include "models/plots/plot.hpp"

namespace optiscope {

/// The data with a fit, and its residuals. A model of one column is drawn over that column; any other as
/// observed against fitted. It keeps a sample of the rows, so a plot's cost does not depend on their number.
class FitPlots {
public:
    static constexpr int mostDots = 1000;

    /// Throws InputError.
    explicit FitPlots(const DataSettings& data);

    Plot fit(std::span<const double> point) const;
    Plot residuals(std::span<const double> point) const;
    /// "a = 1.5   b = −2"
    QString describe(std::span<const double> point) const;

private:
    using Columns = std::vector<std::vector<double>>;

    bool hasOneInput() const { return model_.columns.size() == 1; }
    std::vector<double> predict(std::span<const double> point, const Columns& columns) const;
    QString axisTitle(int column) const;

    FitModel model_;
    std::shared_ptr<const Table> table_;
    /// Only those in use are filled.
    Columns sample_;
};

} // namespace optiscope
