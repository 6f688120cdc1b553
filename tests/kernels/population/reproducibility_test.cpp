#include "tests/support/searches.hpp"
#include "tests/support/suite.hpp"

#include <QTest>

namespace optiscope::test {

class ReproducibilityTest : public QObject {
    Q_OBJECT

private slots:
    void everyInstructionSetGivesTheSameBits() {
        int turn = 0;
        for (SearchSettings settings : everyVariant({.population = 13, .stop = {.iterations = 4}})) {
            const FunctionInfo& function = builtInFunctions()[turn++ % builtInFunctions().size()];
            settings.problem = {std::string(function.name),
                                std::clamp(turn % 43, function.minDimension, function.maxDimension)};
            const SearchFrame scalar = finalFrameOf(settings, {1, InstructionSet::Baseline});
            for (const InstructionSet set : supportedInstructionSets()) {
                const SearchFrame frame = finalFrameOf(settings, {1, set});
                QVERIFY2(sameBits(frame, scalar) && frame.statistics == scalar.statistics, labelOf(settings));
            }
        }
    }

    void twoThreadsGiveTheSameBitsAsOne() {
        for (SearchSettings settings :
             everyVariant({{"ackley", 400}, "", {}, 51, 3, {.evaluations = 4000}})) {
            settings.stop.iterations = 3;
            QVERIFY2(sameBits(finalFrameOf(settings, {.threads = 1}), finalFrameOf(settings, {.threads = 2})),
                     labelOf(settings));
        }
    }

    void rewindingAndRestartingRepeatTheRun() {
        for (const SearchSettings& settings :
             everyVariant({{"schwefel", 5}, "", {}, 12, 9, {.iterations = 7}})) {
            const auto search = makeSearch(settings);
            search->step({});
            search->step({});
            const Checkpoint checkpoint = search->save();
            QCOMPARE(checkpoint.size(), search->checkpointBytes());
            const SearchFrame early = frameOf(*search);
            const SearchFrame last = finalFrameOf(*search);
            search->restore(checkpoint);
            QVERIFY2(sameBits(frameOf(*search), early), labelOf(settings));
            QVERIFY2(sameBits(finalFrameOf(*search), last), labelOf(settings));
            search->restart();
            QVERIFY2(sameBits(finalFrameOf(*search), last), labelOf(settings));

            const auto other = makeSearch(settings);
            other->restore(checkpoint);
            QVERIFY2(sameBits(finalFrameOf(*other), last), labelOf(settings));
        }
    }

    void anInterruptedStepLeavesNoTrace() {
        const SearchSettings settings{{}, "soma", {{"strategy", "all-to-all-adaptive"}},
                                      10, 1,      {.iterations = 3}};
        const auto search = makeSearch(settings);
        const SearchFrame before = frameOf(*search);
        int polls = 0;
        QVERIFY(!search->step([&] { return ++polls > 4; }));
        QVERIFY(sameBits(frameOf(*search), before));
        QVERIFY(sameBits(finalFrameOf(*search), finalFrameOf(settings)));
    }

    void anotherSeedGivesAnotherRun() {
        QVERIFY(!sameBits(finalFrameOf({.seed = 1}), finalFrameOf({.seed = 2})));
        QVERIFY(!sameBits(finalFrameOf({.seed = 1}), finalFrameOf({.seed = 1 + (std::int64_t{1} << 32)})));
    }
};

OPTISCOPE_TEST_SUITE(ReproducibilityTest)

} // namespace optiscope::test

#include "reproducibility_test.moc"
