#pragma once

#include <QWidget>

namespace optiscope {

class EarlierRunsModel;

/// The runs kept for comparison: tick to chart, remove, or go back to one's settings.
class EarlierRunsList : public QWidget {
    Q_OBJECT

public:
    explicit EarlierRunsList(EarlierRunsModel& model, QWidget* parent = nullptr);

signals:
    void runsRemoved();
    void revisitRequested(int row);
};

} // namespace optiscope
