#pragma once

#include "kernels/input_error.hpp"
#include "kernels/search/method.hpp"
#include "kernels/search/search.hpp"

#include <QString>

#include <cstring>

namespace optiscope::test {

inline SearchFrame frameOf(const Solver& search) {
    return static_cast<const SearchFrame&>(*search.frame({}));
}

inline SearchFrame finalFrameOf(Solver& search) {
    while (search.step({})) {
    }
    return frameOf(search);
}

inline SearchFrame finalFrameOf(const SearchSettings& settings, const ComputeOptions& compute = {}) {
    return finalFrameOf(*makeSearch(settings, compute));
}

inline bool sameBits(const std::vector<double>& a, const std::vector<double>& b) {
    return a.size() == b.size() && std::memcmp(a.data(), b.data(), a.size() * sizeof(double)) == 0;
}

inline bool sameBits(const SearchFrame& a, const SearchFrame& b) {
    return a.iteration == b.iteration && a.statistics.evaluations == b.statistics.evaluations &&
           sameBits({a.statistics.best}, {b.statistics.best}) && sameBits(a.positions, b.positions) &&
           sameBits(a.values, b.values) && sameBits(a.bestPosition, b.bestPosition);
}

/// Each combination of a method's choices in which all that were changed have an effect.
inline std::vector<SearchSettings> everyVariant(const SearchSettings& common) {
    std::vector<SearchSettings> all;
    for (const Method& method : methods()) {
        std::vector<SearchSettings> variants{common};
        variants.front().algorithm = method.name;
        for (const Parameter& parameter : method.parameters) {
            for (const SearchSettings& variant : std::vector(variants)) {
                const bool matters = ParameterSet(method.parameters, variant.parameters).hasEffect(parameter);
                for (std::size_t choice = 1; matters && choice < parameter.choices.size(); ++choice) {
                    variants.emplace_back(variant).parameters[parameter.name] =
                        parameter.choices[choice].name;
                }
            }
        }
        all.insert(all.end(), variants.begin(), variants.end());
    }
    return all;
}

inline QByteArray labelOf(const SearchSettings& settings) {
    std::string label = settings.algorithm + " on " + settings.problem.function + ' ' +
                        std::to_string(settings.population) + 'x' +
                        std::to_string(settings.problem.dimension);
    for (const auto& [name, value] : settings.parameters) {
        label += ' ' + name + '=' + toText(value);
    }
    return QByteArray::fromStdString(label);
}

/// The message of the InputError that `action` throws; empty when it throws none.
template <class Action>
QString refusalOf(const Action& action) {
    try {
        action();
    } catch (const InputError& error) {
        return QString::fromUtf8(error.what());
    }
    return {};
}

} // namespace optiscope::test

#define VERIFY_CONTAINS(text, part)                                                                          \
    do {                                                                                                     \
        const QString wholeText = (text);                                                                    \
        QVERIFY2(wholeText.contains(part), qPrintable("got: " + wholeText));                                 \
    } while (false)
