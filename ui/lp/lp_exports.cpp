#include "kernels/lp/files/model_file.hpp"
#include "models/files/safe_write.hpp"
#include "models/lp/progress_plot.hpp"
#include "models/lp/solution_csv.hpp"
#include "ui/charts/figure_export.hpp"
#include "ui/lp/lp_animation.hpp"
#include "ui/lp/lp_workspace.hpp"
#include "ui/lp/model_panel.hpp"
#include "ui/lp/picture/pattern_view.hpp"
#include "ui/lp/picture/region_painter.hpp"
#include "ui/lp/picture/region_view.hpp"
#include "ui/lp/tableau_panel.hpp"

namespace optiscope {

lp::SharedFrame LpWorkspace::frameToExport() const {
    if (!frame()) {
        throw InputError("There is nothing to export yet: the simplex has not started.");
    }
    return frame();
}

void LpWorkspace::writePicture(const QString& path) const {
    const lp::SharedFrame shown = frameToExport();
    const ChartStyle style = ChartStyle::onPaper();
    const QSize size(605, 520);
    lp::RegionScene scene = region_->scene();
    scene.position = double(shown->iteration);
    scene.highlighted = -1;
    pattern_->showFrame(shown);
    writeFigure(
        size,
        [&](QPainter& painter) {
            const QRectF page({}, size);
            arrangement_ == Arrangement::Region ? lp::RegionPainter(painter, page, style, scene).paint()
                                                : pattern_->paint(painter, page, style);
        },
        path);
}

std::shared_ptr<Animation> LpWorkspace::animation() {
    player_.pause();
    return lp::walkAnimation(model_, options_, byHand_, region_->saveView());
}

std::vector<Export> LpWorkspace::exports() {
    const QStringList figures{"pdf", "svg", "png"};
    const auto writeSolution = [this](const QString& path) {
        const auto result = frameToExport()->result;
        if (!result) {
            throw InputError("There is no solution yet: press Solve first.");
        }
        writeFile(path, QByteArray::fromStdString(
                            lp::solutionCsv(*frame()->model, result->solution, result->ranges)));
    };
    const auto writeModel = [this](const QString& path) {
        const lp::WrittenModel written = lp::modelFileContents(*panel_->model(), path.toStdString());
        writeFile(path, QByteArray::fromStdString(written.text));
        if (!written.warnings.empty()) {
            panel_->setMessage(
                tr("In the exported file, %1.").arg(QString::fromStdString(written.warnings.front())));
        }
    };
    return {{"progress", tr("Chart"), figures,
             [this](const QString& path) { writeFigure(lp::progressPlot(*frameToExport()), path); },
             Qt::CTRL | Qt::Key_E},
            {"picture", tr("Picture"), figures, [this](const QString& path) { writePicture(path); },
             Qt::CTRL | Qt::SHIFT | Qt::Key_E},
            {"tableau", tr("Tableau"), figures, [this](const QString& path) { tableau_->writeFigure(path); }},
            {"solution", tr("Solution"), {"csv"}, writeSolution},
            {"model", tr("Model"), {"lp", "mps", "lp.gz", "mps.gz"}, writeModel}};
}

} // namespace optiscope
