#pragma once

#include "models/plots/convergence_plot.hpp"
#include "ui/widgets/throttle.hpp"

#include <QJsonObject>
#include <QWidget>

#include <vector>

class QComboBox;

namespace optiscope {

class ChartView;
class EarlierRunsModel;
class SearchRun;

/// The live convergence chart of a run and of the earlier ones, with its options. A click on it seeks.
class ConvergencePanel : public QWidget {
    Q_OBJECT

public:
    ConvergencePanel(SearchRun& run, const EarlierRunsModel& earlier, QWidget* parent = nullptr);

    /// What the chart shows, in the detail that a printed figure needs.
    Plot figure() const;

    QJsonObject saveView() const;
    void restoreView(const QJsonObject& view);

signals:
    void exportRequested();

private:
    struct Switch {
        QAction* action;
        bool ConvergenceOptions::*option;
    };

    QMenu* makeOptionsMenu();
    ConvergenceOptions options() const;
    Plot plot(const ConvergenceOptions& options) const;
    void refresh();
    void moveMarker();
    void seekTo(double x);

    SearchRun& run_;
    const EarlierRunsModel& earlier_;
    ChartView* view_;
    QComboBox* abscissa_;
    std::vector<Switch> switches_;
    Throttle throttle_;
};

} // namespace optiscope
