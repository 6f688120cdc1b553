#include "models/playback/timeline.hpp"
#include "tests/models/playback/hash_solver.hpp"
#include "tests/support/suite.hpp"

#include <QTest>
#include <rapidcheck.h>

using namespace optiscope;
using test::HashSolver;

class TimelineTest : public QObject {
    Q_OBJECT

    /// Returns the most bytes that the timeline ever held.
    static std::size_t runToEnd(HashSolver& solver, Timeline& timeline) {
        std::size_t most = 0;
        do {
            timeline.record(solver);
            most = std::max(most, timeline.bytes());
        } while (solver.step({}));
        return most;
    }

    /// Returns the number of steps replayed.
    static std::int64_t jump(HashSolver& solver, const Timeline& timeline, std::int64_t iteration) {
        solver.steps = 0;
        timeline.approach(solver, iteration);
        while (solver.iteration() < iteration) {
            solver.step({});
        }
        return solver.steps;
    }

private slots:
    void budgetHoldsOverMillionsOfIterations() {
        constexpr std::size_t budget = 1 << 20;
        HashSolver solver;
        solver.length = 5'000'000;
        solver.stateBytes = 4000;
        Timeline timeline(budget);
        QVERIFY(runToEnd(solver, timeline) <= budget);
        QVERIFY(timeline.bytes() >= budget / 2 - 8192);
        // Some 250 checkpoints fit, and at least half of them are in use.
        for (const std::int64_t iteration : {4'999'999, 17, 2'345'678}) {
            QVERIFY(jump(solver, timeline, iteration) < solver.length / 120);
            QCOMPARE(solver.now.state, HashSolver::stateAt(iteration));
        }
    }

    void stateLargerThanTheBudgetReplaysFromTheStart() {
        HashSolver solver;
        solver.length = 100;
        solver.stateBytes = 2000;
        Timeline timeline(1000);
        QCOMPARE(runToEnd(solver, timeline), std::size_t{0});
        QCOMPARE(jump(solver, timeline, 60), 60);
        QCOMPARE(jump(solver, timeline, 70), 10);
        QCOMPARE(solver.now.state, HashSolver::stateAt(70));
    }

    void anyJumpsUnderAnyBudgetArriveExactly() {
        QVERIFY(rc::check([] {
            const auto budget = *rc::gen::inRange<std::size_t>(0, 5000);
            HashSolver solver;
            solver.length = *rc::gen::inRange(1, 3000);
            Timeline timeline(budget);
            RC_ASSERT(runToEnd(solver, timeline) <= budget);
            for (int count = 0; count < 10; ++count) {
                const auto iteration = *rc::gen::inRange<std::int64_t>(0, solver.length + 1);
                jump(solver, timeline, iteration);
                RC_ASSERT(solver.now.state == HashSolver::stateAt(iteration));
            }
        }));
    }
};

OPTISCOPE_TEST_SUITE(TimelineTest)
#include "timeline_test.moc"
