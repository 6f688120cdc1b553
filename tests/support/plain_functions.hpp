#pragma once

#include <cmath>
#include <functional>
#include <map>
#include <string>
#include <vector>

// The test functions as textbooks write them, on the system's own elementary functions.
namespace optiscope::test {

using Point = std::vector<double>;
using PlainFunction = std::function<double(const Point&)>;

template <class Term>
double sumOver(std::size_t count, Term term) {
    double sum = 0;
    for (std::size_t i = 0; i < count; ++i) {
        sum += term(i);
    }
    return sum;
}

inline double plainAckley(const Point& x) {
    const double squares = sumOver(x.size(), [&](auto i) { return x[i] * x[i]; });
    const double cosines = sumOver(x.size(), [&](auto i) { return std::cos(2 * M_PI * x[i]); });
    return 20 + M_E - 20 * std::exp(-0.2 * std::sqrt(squares / x.size())) - std::exp(cosines / x.size());
}

inline double plainGriewank(const Point& x) {
    double product = 1;
    for (std::size_t i = 0; i < x.size(); ++i) {
        product *= std::cos(x[i] / std::sqrt(i + 1));
    }
    return 1 + sumOver(x.size(), [&](auto i) { return x[i] * x[i] / 4000; }) - product;
}

inline double plainLevy(const Point& x) {
    using std::pow, std::sin;
    const auto w = [&](std::size_t i) { return 1 + (x[i] - 1) / 4; };
    const std::size_t last = x.size() - 1;
    return pow(sin(M_PI * w(0)), 2) +
           sumOver(last, [&](auto i) { return pow(w(i) - 1, 2) * (1 + 10 * pow(sin(M_PI * w(i) + 1), 2)); }) +
           pow(w(last) - 1, 2) * (1 + pow(sin(2 * M_PI * w(last)), 2));
}

inline const PlainFunction& plainFunction(std::string_view name) {
    using std::abs, std::cos, std::pow, std::sin, std::sqrt;
    const auto each = [](double (*term)(double x, double i)) {
        return
            [term](const Point& x) { return sumOver(x.size(), [&](auto i) { return term(x[i], i + 1); }); };
    };
    const auto pairs = [](double (*term)(double x, double y)) {
        return [term](const Point& x) {
            return sumOver(x.size() - 1, [&](auto i) { return term(x[i], x[i + 1]); });
        };
    };
    static const std::map<std::string_view, PlainFunction> functions{
        {"sphere", each([](double x, double) { return x * x; })},
        {"rastrigin", each([](double x, double) { return x * x - 10 * cos(2 * M_PI * x) + 10; })},
        {"schwefel", each([](double x, double) { return 418.982887272434 - x * sin(sqrt(abs(x))); })},
        {"sine-sum", each([](double x, double) { return sin(x) + sin(2 * x / 3); })},
        {"sine-chain", pairs([](double x, double y) { return sin(x + y) + sin(2 * x * y / 3); })},
        {"ackley", plainAckley},
        {"griewank", plainGriewank},
        {"rosenbrock", pairs([](double x, double y) { return 100 * pow(y - x * x, 2) + pow(1 - x, 2); })},
        {"himmelblau",
         pairs([](double x, double y) { return pow(x * x + y - 11, 2) + pow(x + y * y - 7, 2); })},
        {"michalewicz", each([](double x, double i) { return -sin(x) * pow(sin(i * x * x / M_PI), 20); })},
        {"levy", plainLevy},
        {"eggholder", pairs([](double x, double y) {
             return -(y + 47) * sin(sqrt(abs(x / 2 + y + 47))) - x * sin(sqrt(abs(x - y - 47)));
         })},
        {"six-hump-camel", pairs([](double x, double y) {
             return (4 - 2.1 * x * x + pow(x, 4) / 3) * x * x + x * y + (4 * y * y - 4) * y * y;
         })},
        {"styblinski-tang", each([](double x, double) { return (pow(x, 4) - 16 * x * x + 5 * x) / 2; })},
    };
    return functions.at(name);
}

} // namespace optiscope::test
