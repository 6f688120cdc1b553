#include "ui/lp/frame_table.hpp"

#include "ui/widgets/focus_ring.hpp"

#include <QHeaderView>

namespace optiscope::lp {

FrameTable::FrameTable(const QString& name, QAbstractItemModel& model) {
    setObjectName(name);
    QTableView::setModel(&model);
    setFrameShape(QFrame::NoFrame);
    addFocusRing(*this);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setCornerButtonEnabled(false);
    setSelectionMode(SingleSelection);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    // A header asks its selection model about every cell of a section each time that it is painted.
    auto* unused = new QItemSelectionModel(&model, this);
    for (QHeaderView* header : {horizontalHeader(), verticalHeader()}) {
        header->setHighlightSections(false);
        header->setSelectionModel(unused);
    }
}

// The base class would visit every changed cell, visible or not.
void FrameTable::dataChanged(const QModelIndex& /*first*/, const QModelIndex& /*last*/,
                             const QList<int>& /*roles*/) {
    viewport()->update();
}

} // namespace optiscope::lp
