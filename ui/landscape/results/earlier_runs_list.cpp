#include "ui/landscape/results/earlier_runs_list.hpp"

#include "models/search/earlier_runs_model.hpp"
#include "ui/widgets/fields.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QListView>
#include <QPushButton>
#include <QShortcut>

namespace optiscope {

EarlierRunsList::EarlierRunsList(EarlierRunsModel& model, QWidget* parent) : QWidget(parent) {
    auto* list = new QListView;
    list->setObjectName("earlierRuns");
    list->setAccessibleName(tr("Earlier runs"));
    list->setModel(&model);
    list->setFrameShape(QFrame::NoFrame);
    list->setAlternatingRowColors(true);
    list->setSpacing(1);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    QLabel* hint = makeNote();
    hint->setText(tr("Change a setting after a run, and that run stays on the chart for comparison."));
    hint->setAlignment(Qt::AlignCenter);
    hint->setMargin(16);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(list, 1);
    column->addWidget(hint, 1);
    auto* buttons = new QHBoxLayout;
    buttons->setContentsMargins(6, 4, 6, 4);
    buttons->setSpacing(4);
    column->addLayout(buttons);
    const auto addButton = [&](const QString& name, const QString& text, const auto& action) {
        auto* button = new QPushButton(text);
        button->setObjectName(name);
        buttons->addWidget(button);
        connect(button, &QPushButton::clicked, this, action);
        return button;
    };
    QPushButton* revisit = addButton("revisitRun", tr("Use settings"),
                                     [this, list] { emit revisitRequested(list->currentIndex().row()); });
    QPushButton* remove = addButton("removeRun", tr("Remove"), [this, list, &model] {
        model.removeRow(list->currentIndex().row());
        emit runsRemoved();
    });
    QPushButton* clear = addButton("clearRuns", tr("Clear all"), [this, &model] {
        model.removeRows(0, model.rowCount());
        emit runsRemoved();
    });
    new QShortcut(QKeySequence::Delete, list, remove, &QPushButton::click, Qt::WidgetShortcut);

    const auto refresh = [=, &model] {
        const bool any = model.rowCount() > 0;
        list->setVisible(any);
        hint->setVisible(!any);
        clear->setEnabled(any);
        revisit->setEnabled(list->selectionModel()->hasSelection());
        remove->setEnabled(list->selectionModel()->hasSelection());
    };
    connect(&model, &EarlierRunsModel::changed, this, refresh);
    connect(list->selectionModel(), &QItemSelectionModel::selectionChanged, this, refresh);
    refresh();
}

} // namespace optiscope
