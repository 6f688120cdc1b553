#include "tests/support/program.hpp"
#include "tests/support/suite.hpp"

#include <QTest>

namespace optiscope::test {

/// The fixtures stand for users' files: they are never saved again, and their numbers never change.
class SavedFilesTest : public QObject {
    Q_OBJECT

private slots:
    void eachGivesTheNumberOfItsRelease_data() {
        QTest::addColumn<QString>("key");
        QTest::addColumn<double>("expected");
        // A search repeats to the last bit; the other solvers to their tolerance.
        QTest::addColumn<double>("tolerance");
        const auto search = [](const char* command, double best) {
            QTest::newRow(command) << "best_value" << best << 0.0;
        };
        search("run landscape-v1.optiscope", 6.7653107420203025);
        search("run landscape-v1-formula.optiscope", 6.241390263158366);
        search("run landscape-v1-data.optiscope", 0.5513753674047236);
        search("run landscape-v1-program.optiscope --allow-program", 1.8129951241215152);
        search("run landscape-v1-family.optiscope", -0.1253655984134929);
        search("run landscape-v1-changes.optiscope", 0.14430422258329528);
        const auto program = [](const char* command, double optimum) {
            QTest::newRow(command) << "objective" << optimum << 1e-6;
        };
        program("lp lp-hand-pivot.optiscope", 7.2);
        program("lp lp-v1-mps.optiscope", 33);
        program("lp model-features.mps", 33);
        program("lp model-features.lp", 33);
        program("qp contact-bowl.qps", 2);
        program("qp contact-features.qps", 5.78125);
        program("qp contact-v1-qps.optiscope", 5.78125);
        program("qp contact-v1-two-variables.optiscope", -4.90875);
        const auto contact = [](const char* command, double probe) {
            QTest::newRow(command) << "probe_displacement" << probe << 1e-6;
        };
        contact("contact contact-v1.optiscope", -0.027846949);
        contact("contact contact-v1-matrices.optiscope", -0.005224762);
        contact("contact contact-scipy", 2.35);
        contact("contact contact-petsc", 2.35);
    }

    void raceAndLessonDoToo() {
        const ProgramResult race = runProgram("race race-v1.optiscope --json", OPTISCOPE_FIXTURES);
        const ProgramResult alone = runProgram("run --function ackley --dim 3 --algorithm de --set f=0.6 "
                                               "--population 12 --seed 5 --evaluations 500 --json");
        const QJsonValue best = QJsonValue(race.json())["methods"][0]["best_value"];
        QVERIFY(best == 0.12185977571222811 && best == alone.json().value("best_value"));
        const ProgramResult lesson = runProgram("lesson lesson-v1.optilesson", OPTISCOPE_FIXTURES);
        QCOMPARE(lesson.status, 0);
        QCOMPARE(lesson.output.count("holds"), 3);
    }

    void eachGivesTheNumberOfItsRelease() {
        QFETCH(QString, key);
        QFETCH(double, expected);
        QFETCH(double, tolerance);
        const ProgramResult result =
            runProgram(QTest::currentDataTag() + QString(" --json"), OPTISCOPE_FIXTURES);
        QVERIFY2(result.status == 0, qPrintable(result.errors));
        QVERIFY2(std::abs(result.json()[key].toDouble() - expected) <= tolerance * std::abs(expected),
                 qPrintable(result.output));
    }
};

OPTISCOPE_TEST_SUITE(SavedFilesTest)

} // namespace optiscope::test

#include "saved_files_test.moc"
