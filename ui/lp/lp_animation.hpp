#pragma once

#include "kernels/lp/teaching/walk.hpp"

#include <QJsonObject>

namespace optiscope {
class Animation;
}

namespace optiscope::lp {

/// The simplex's walk over the region or, with more than three variables, through the matrix.
std::shared_ptr<Animation> walkAnimation(std::shared_ptr<const Model> model, const Options& options,
                                         std::vector<HandPivot> byHand, const QJsonObject& view);

} // namespace optiscope::lp
