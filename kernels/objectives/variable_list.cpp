#include "kernels/objectives/variable_list.hpp"

#include "kernels/formula/compiler.hpp"

#include <algorithm>
#include <sstream>

namespace optiscope {

std::vector<int> parseVariableList(std::string_view text, int dimension) {
    const auto numberOf = [&](const std::string& name) {
        const int number = std::max(formula::variableNumberOf(name),
                                    formula::variableNumberOf('x' + (name.empty() ? "?" : name)));
        if (number < 1 || number > dimension) {
            throw InputError("the integer variables are \"" + std::string(text) +
                             R"(", but must be "all" or a list such as 1,3-5 of variables from 1 to )" +
                             std::to_string(dimension));
        }
        return number;
    };
    std::string spaced(text);
    std::replace(spaced.begin(), spaced.end(), ',', ' ');
    std::istringstream words(spaced);
    std::vector<bool> listed(dimension);
    for (std::string word; words >> word;) {
        const auto dash = word.find('-');
        const int first = word == "all" ? 1 : numberOf(word.substr(0, dash));
        const int last = word == "all" ? dimension : numberOf(word.substr(dash + 1));
        std::fill(listed.begin() + std::min(first, last) - 1, listed.begin() + std::max(first, last), true);
    }
    std::vector<int> variables;
    for (int variable = 0; variable < dimension; ++variable) {
        if (listed[variable]) {
            variables.push_back(variable);
        }
    }
    return variables;
}

std::string formatVariableList(const std::vector<int>& variables) {
    std::string text;
    for (std::size_t first = 0, last = 0; first < variables.size(); first = ++last) {
        while (last + 1 < variables.size() && variables[last + 1] == variables[last] + 1) {
            ++last;
        }
        text += (first > 0 ? ", " : "") + std::to_string(variables[first] + 1);
        if (last > first) {
            text += '-' + std::to_string(variables[last] + 1);
        }
    }
    return text;
}

} // namespace optiscope
