#include "app/command.hpp"
#include "app/json_output.hpp"
#include "app/option_values.hpp"
#include "kernels/input_error.hpp"
#include "kernels/number_text.hpp"
#include "kernels/objectives/problem.hpp"

namespace optiscope {
namespace {

struct EvalOptions {
    OptionText function;
    OptionText at;
    bool json = false;
};

int evaluateAtPoint(const EvalOptions& options) {
    if (!options.function || !options.at) {
        throw InputError("eval needs --function and --at, as in: eval --function rastrigin --at=0.5,-1");
    }
    const std::vector<double> point = readPoint("--at", *options.at);
    const double value = makeProblem({*options.function, int(point.size())})->valueAt(point);
    if (options.json) {
        printJson({{"value", value}});
    } else {
        std::cout << formatNumber(value) << '\n';
    }
    return 0;
}

} // namespace

Command evalCommand() {
    const auto options = std::make_shared<EvalOptions>();
    return {"eval",
            "Print a function's value at a point",
            {
                {"--function", "NAME", "The function; see `optiscope list`", &options->function},
                {"--at", "X1,X2,...", "The point, which also gives the dimension", &options->at},
                {"--json", "", "Print one JSON object", &options->json},
            },
            [options] { return evaluateAtPoint(*options); }};
}

} // namespace optiscope
