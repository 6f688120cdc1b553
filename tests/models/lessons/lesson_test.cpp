#include "models/lessons/lesson_check.hpp"
#include "tests/support/scratch_files.hpp"
#include "tests/support/searches.hpp"
#include "tests/support/suite.hpp"

#include <QTest>

#include <random>

using namespace optiscope;

class LessonTest : public QObject {
    Q_OBJECT

    static QStringList shippedLessons() { return lessonsIn(OPTISCOPE_FIXTURES "/../../resources/lessons"); }

    static QByteArray lessonWith(const QByteArray& steps) {
        return R"({"format": "optiscope-lesson", "version": 1, "title": "T", "steps": [)" + steps + "]}";
    }

    static QByteArray stepClaiming(const QByteArray& claim) {
        return R"({"text": "It is four.", "play": true, "claims": [{"says": "four", )" + claim +
               R"(}], "experiment": {"workspace": "linear-program", "model": ["max x", "x <= 4"]}})";
    }

private slots:
    void everyShippedLessonShowsWhatItClaims() {
        QVERIFY(shippedLessons().size() >= 10);
        for (const QString& path : shippedLessons()) {
            const Lesson lesson = loadLesson(path);
            QVERIFY2(QFileInfo(path).dir().exists(lesson.picture) && !lesson.summary.isEmpty(),
                     qPrintable(path));
            int claims = 0;
            for (int step = 0; step < std::ssize(lesson.steps); ++step) {
                for (const CheckedClaim& each : checkStep(lesson, step).claims) {
                    QVERIFY2(
                        each.holds(),
                        qPrintable(
                            QString("%1: %2, but it is %3").arg(path, each.claim.says).arg(each.measured)));
                    ++claims;
                }
            }
            QVERIFY2(claims >= 2, qPrintable(path));
        }
    }

    void falseClaimIsFoundOut() {
        const auto holds = [](const QByteArray& claim) {
            return checkStep(parseLesson(lessonWith(stepClaiming(claim))), 0).claims.at(0).holds();
        };
        QVERIFY(holds(R"("quantity": "objective", "equals": 4)"));
        QVERIFY(!holds(R"("quantity": "objective", "equals": 4.001)"));
        QVERIFY(!holds(R"("quantity": "objective", "at_least": 4, "iteration": 0)"));
        VERIFY_CONTAINS(test::refusalOf([&] { holds(R"("quantity": "profit", "equals": 4)"); }),
                        "step 1: there is no quantity \"profit\"");
    }

    void changeIsAMergePatchOnTheStepBefore() {
        const Lesson lesson =
            parseLesson(lessonWith(R"({"text": "1", "experiment": {"a": {"b": 1, "c": 2}, "d": [1]}},
            {"text": "2", "change": {"a": {"b": null, "e": 3}, "d": [2]}}, {"text": "3"})"));
        QCOMPARE(lesson.steps[1].experiment["a"].toObject(), (QJsonObject{{"c", 2}, {"e", 3}}));
        QCOMPARE(lesson.steps[1].experiment["d"][0].toInt(), 2);
        QCOMPARE(lesson.steps[2].experiment, lesson.steps[1].experiment);
    }

    void experimentMayBeAFileBesideTheLesson() {
        const QTemporaryDir folder;
        test::putFile(folder, "žlutý.optiscope",
                      test::contentsOf(OPTISCOPE_FIXTURES "/landscape-v1.optiscope"));
        const QString path =
            test::putFile(folder, "a.optilesson",
                          "\xEF\xBB\xBF" + lessonWith(R"({"text": "1", "experiment": "žlutý.optiscope"},
            {"text": "2", "experiment": "gone.optiscope"})"));
        QVERIFY(checkStep(loadLesson(path), 0).quantities["evaluations"] > 0);
        VERIFY_CONTAINS(test::refusalOf([&] { checkStep(loadLesson(path), 1); }), "a.optilesson, step 2");
    }

    void mistakesNameTheirPlace() {
        const auto refusal = [](const QByteArray& text) {
            return test::refusalOf([&] { parseLesson(text); });
        };
        VERIFY_CONTAINS(refusal("{}"), "not an Optiscope lesson");
        VERIFY_CONTAINS(refusal(lessonWith({}).replace(": 1", ": 2")), "newer");
        VERIFY_CONTAINS(refusal(lessonWith({})), "1 to 100 steps");
        VERIFY_CONTAINS(refusal(lessonWith(R"({"text": "x"})")), "steps[0].experiment");
        VERIFY_CONTAINS(refusal(lessonWith(stepClaiming(R"("quantity": "objective")"))), "at_least");
        VERIFY_CONTAINS(refusal(lessonWith(
                            stepClaiming(R"("quantity": "x", "equals": 1)").replace("is four", "is five"))),
                        "words from the text");
    }

    void damagedLessonsAreReadOrRefused() {
        std::mt19937 random(9);
        int refused = 0;
        for (const QString& path : shippedLessons()) {
            const QByteArray whole = test::contentsOf(path);
            for (int trial = 0; trial < 40; ++trial) {
                const QByteArray damaged = QByteArray(whole).remove(qsizetype(random() % whole.size()),
                                                                    qsizetype(1 + random() % 30));
                refused += test::refusalOf([&] { parseLesson(damaged); }).isEmpty() ? 0 : 1;
            }
        }
        QVERIFY(refused > 100);
    }
};

OPTISCOPE_TEST_SUITE(LessonTest)
#include "lesson_test.moc"
