#pragma once

#include "kernels/population/move_inquiry.hpp"

namespace optiscope {

/// The rule works on the inquiry's population.
void explainSomaMove(SomaSampleRule rule, MoveInquiry& inquiry);

} // namespace optiscope
