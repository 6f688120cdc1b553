#pragma once

#include "kernels/population/move_inquiry.hpp"

namespace optiscope {

/// The rule works on the inquiry's population.
void explainPsoMove(const PsoRule& rule, MoveInquiry& inquiry);

} // namespace optiscope
