#pragma once

#include "kernels/lp/teaching/walk.hpp"

#include <QObject>

namespace optiscope::lp {

/// Empty while the walk goes on.
inline QString outcomeOfWalk(const WalkFrame& frame) {
    const QStringList words{"",
                            QObject::tr("Optimal"),
                            QObject::tr("Infeasible"),
                            QObject::tr("Unbounded"),
                            QObject::tr("Cycling"),
                            QObject::tr("Numerical trouble")};
    return words[int(frame.next.kind)];
}

} // namespace optiscope::lp
