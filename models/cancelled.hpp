#pragma once

#include <stdexcept>

namespace optiscope {

/// The user called the action off, so there is nothing to report.
class Cancelled : public std::runtime_error {
public:
    Cancelled() : std::runtime_error("cancelled") {}
};

} // namespace optiscope
