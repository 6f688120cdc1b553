#pragma once

#include "models/contact/subject.hpp"

#include <QJsonObject>

namespace optiscope {
class Animation;
}

namespace optiscope::contact {

/// The bodies settling, or the iterates of a quadratic program, beside the steps' chart. `view` is a saved
/// MeshView, and may be empty.
std::shared_ptr<Animation> solveAnimation(Subject subject, Settings settings, const QJsonObject& view,
                                          int threads);

} // namespace optiscope::contact
