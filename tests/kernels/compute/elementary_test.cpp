#include "kernels/compute/elementary.hpp"
#include "tests/support/suite.hpp"

#include <QTest>

#include <random>

namespace optiscope::test {
namespace {

/// The largest error over a range, in units of the last place of the exact result.
double worstUlps(double (*ours)(double), long double (*exact)(long double), double from, double to) {
    std::mt19937_64 engine(1);
    double worst = 0;
    for (int trial = 0; trial < 200'000; ++trial) {
        const double x = std::uniform_real_distribution(from, to)(engine);
        const long double wanted = exact(x);
        const double lastPlace =
            std::nextafter(std::abs(double(wanted)), HUGE_VAL) - std::abs(double(wanted));
        worst = std::max(worst, double(std::abs(ours(x) - wanted) / lastPlace));
    }
    return worst;
}

} // namespace

class ElementaryTest : public QObject {
    Q_OBJECT

private slots:
    void sineAndCosineAreAccurate() {
        for (const double reach : {1e-8, 2.0, 100.0, 1e6, 1e12}) {
            QVERIFY(worstUlps([](double x) { return sine(x); }, sinl, -reach, reach) < 2.5);
            QVERIFY(worstUlps([](double x) { return cosine(x); }, cosl, -reach, reach) < 2.5);
        }
        const auto exact = [](long double x) { return powl(sinl(M_PIl * (x - rintl(x))), 2); };
        QVERIFY(worstUlps([](double x) { return sineOfPiSquared(x); }, exact, -9, 9) < 7);
    }

    void exponentialAndLogarithmAreAccurate() {
        QVERIFY(worstUlps([](double x) { return exponential(x); }, expl, -745, 709) < 1.5);
        QVERIFY(worstUlps([](double x) { return exponential(x); }, expl, -1, 1) < 1.5);
        for (const double reach : {1e-310, 1e-9, 2.0, 1e300}) {
            QVERIFY(worstUlps([](double x) { return logarithm(x); }, logl, 0, reach) < 1.5);
        }
    }

    void specialValuesAreThoseOfTheSystem() {
        QCOMPARE(sine(0.0), 0.0);
        QVERIFY(cosine(0.0) == 1 && exponential(0.0) == 1 && logarithm(1.0) == 0);
        QVERIFY(exponential(710.0) == HUGE_VAL && exponential(-HUGE_VAL) == 0);
        QVERIFY(logarithm(0.0) == -HUGE_VAL && logarithm(HUGE_VAL) == HUGE_VAL);
        for (const double undefined : {sine(HUGE_VAL), cosine(double(NAN)), exponential(double(NAN)),
                                       logarithm(-1.0), logarithm(double(NAN))}) {
            QVERIFY(std::isnan(undefined));
        }
        QVERIFY(std::abs(sine(1e100)) <= 1);
    }
};

OPTISCOPE_TEST_SUITE(ElementaryTest)

} // namespace optiscope::test

#include "elementary_test.moc"
