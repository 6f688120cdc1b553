#pragma once

#include "models/search/earlier_runs_model.hpp"
#include "ui/widgets/throttle.hpp"
#include "ui/window/workspace.hpp"

class QSplitter;
class QTabWidget;

namespace optiscope {

class ConvergencePanel;
class DeviceFailureBar;
class EarlierRunsList;
class FitView;
class LandscapePicture;
class PopulationTable;
class SetupPanel;
class SketchView;
class TransportBar;

/// A search over a function's landscape: set-up, picture, chart, tables and transport around one SearchRun.
class LandscapeWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit LandscapeWorkspace(QWidget* parent = nullptr);
    ~LandscapeWorkspace() override;

    static WorkspaceKind kind();

    void reset() override;
    void play() override;
    void setCompute(const ComputeOptions& options) override;
    void open(const QString& path) override;
    void save(const QString& path) override;
    std::vector<Export> exports() override;
    std::shared_ptr<Animation> animation() override;
    QList<QAction*> runActions() const override;

    SearchRun& run() { return run_; }
    const EarlierRunsModel& earlierRuns() const { return earlier_; }
    /// Throws InputError, and then nothing has changed.
    void load(const Experiment& experiment);

private:
    void layOut();
    void connectParts();
    void applySetup();
    void showNewRun();
    void arrangeResults();
    void showFrame();
    void reportStatus();
    void writeBestPoint(const QString& path) const;
    void writeView(const QString& path);

    SearchRun run_;
    EarlierRunsModel earlier_;
    SetupPanel* setup_;
    LandscapePicture* picture_;
    FitView* fit_;
    SketchView* diagram_;
    ConvergencePanel* chart_;
    PopulationTable* table_;
    EarlierRunsList* earlierList_;
    QTabWidget* tables_ = nullptr;
    QSplitter* results_ = nullptr;
    TransportBar* transport_;
    DeviceFailureBar* deviceFailure_;
    Throttle status_;
    std::optional<std::int64_t> shownIteration_;
};

} // namespace optiscope
