#pragma once

#include <string_view>

namespace optiscope::test {

/// Breaks one of CUDA's rules, by name; "nothing" breaks none.
void breakCudaRule(std::string_view rule);

} // namespace optiscope::test
