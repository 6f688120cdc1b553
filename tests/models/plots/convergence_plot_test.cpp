#include "models/plots/convergence_plot.hpp"
#include "tests/support/suite.hpp"

#include <QTest>
#include <rapidcheck.h>

#include <cmath>

using namespace optiscope;

class ConvergencePlotTest : public QObject {
    Q_OBJECT

    static History historyOf(const std::vector<double>& values) {
        History history;
        for (const double value : values) {
            const auto iteration = std::int64_t(history.size());
            history.push_back({iteration, 10 * (iteration + 1), value, value, value, value, 0.1});
        }
        return history;
    }

    static Plot plotOf(const std::vector<double>& values, std::optional<double> optimum,
                       const ConvergenceOptions& options = {}) {
        const History history = historyOf(values);
        const PlottedRun run{history, optimum};
        return convergencePlot({&run, 1}, options);
    }

private slots:
    void reachingTheOptimumLandsOnALabelledFloor() {
        const Plot plot = plotOf({97, -2, -2.999, -3, -3.0000001}, -3);
        QVERIFY(plot.y.logarithmic);
        const QList<QPointF>& best = plot.curves.front().points;
        QCOMPARE(best.size(), 5);
        QCOMPARE(best[0], QPointF(0, 2));
        QCOMPARE(best[1], QPointF(1, 0));
        QCOMPARE(best[3].y(), plot.y.ticks.front().position);
        QCOMPARE(best[4].y(), best[3].y());
        QVERIFY(best[2].y() > best[3].y());
        QVERIFY(plot.y.ticks.front().label.startsWith("≤"));
        QVERIFY(!plotOf({97, -2}, -3).y.ticks.front().label.startsWith("≤"));
    }

    void aDeepDiveIsCutOffUnlessAskedFor() {
        const Plot cut = plotOf({50, 1e-8, 1e-200}, 0);
        QCOMPARE(cut.curves.front().points.back().y(), -16);
        QCOMPARE(cut.y.ticks.front().label, "≤ 10<sup>−16</sup>");
        QCOMPARE(plotOf({50, 1e-8, 1e-200}, 0, {.fullDepth = true}).curves.front().points.back().y(), -200);
    }

    void withoutAnOptimumTheValuesChooseTheScale() {
        QVERIFY(plotOf({1e4, 1, 1e-4}, {}).y.logarithmic);
        const Plot plot = plotOf({10, -20, -959}, {}, {.byEvaluations = true});
        QVERIFY(!plot.y.logarithmic);
        QCOMPARE(plot.curves.front().points.back(), QPointF(30, -959));
    }

    void decimationKeepsTheEndsAndASpike() {
        std::vector<double> values(100'000, 1);
        values[54'321] = 7;
        const auto points = plotOf(values, {}, {.logarithmic = false, .columns = 100}).curves.front().points;
        QVERIFY(points.size() <= 204);
        QVERIFY(points.contains(QPointF(0, 1)) && points.contains(QPointF(54'321, 7)) &&
                points.contains(QPointF(99'999, 1)));
    }

    void anyValuesGiveADrawablePlot() {
        const auto value = rc::gen::oneOf(
            rc::gen::arbitrary<double>(),
            rc::gen::element<double>(0, 1, 1 + 1e-15, NAN, INFINITY, -INFINITY, 1.7e308, -1.7e308, 5e-324));
        QVERIFY(rc::check([&](bool knownOptimum, bool logarithmic, bool fullDepth) {
            const auto values = *rc::gen::scale(0.1, rc::gen::container<std::vector<double>>(value));
            const Plot plot = plotOf(values, knownOptimum ? std::optional(1.0) : std::nullopt,
                                     {.logarithmic = logarithmic, .fullDepth = fullDepth});
            RC_ASSERT(std::isfinite(plot.y.upper - plot.y.lower) && plot.y.lower < plot.y.upper);
            RC_ASSERT(plot.y.ticks.size() >= 2U && plot.y.ticks.size() <= 10U);
            for (std::size_t i = 1; i < plot.y.ticks.size(); ++i) {
                RC_ASSERT(plot.y.ticks[i].label != plot.y.ticks[i - 1].label);
            }
            for (const QPointF& point : plot.curves.front().points) {
                RC_ASSERT(point.y() >= plot.y.lower && point.y() <= plot.y.upper);
            }
        }));
    }
};

OPTISCOPE_TEST_SUITE(ConvergencePlotTest)
#include "convergence_plot_test.moc"
