#pragma once

#include <string_view>
#include <vector>

namespace optiscope {

enum class InstructionSet { Baseline, Avx2, Avx512 };

/// Those that this processor can run, slowest first.
std::vector<InstructionSet> supportedInstructionSets();
InstructionSet bestInstructionSet();
std::string_view nameOf(InstructionSet set);

} // namespace optiscope
