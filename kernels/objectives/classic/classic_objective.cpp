#include "kernels/objectives/classic/classic_objective.hpp"

#include "kernels/compute/device.hpp"

namespace optiscope {

void ClassicObjective::evaluate(const double* const* rows, int count, double* values,
                                InstructionSet set) const {
    OPTISCOPE_COMPILED_FOR(set, evaluateClassic)(function_, dimension_, rows, count, values);
}

int classicFunctionOf(const Problem& problem) {
    const auto* objective = dynamic_cast<const ClassicObjective*>(problem.objective.get());
    if (!objective) {
        throw DeviceError(problem.title + " can be evaluated on the CPU only");
    }
    return objective->function();
}

} // namespace optiscope
