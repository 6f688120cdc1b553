#include "tests/support/program.hpp"
#include "tests/support/scratch_files.hpp"
#include "tests/support/suite.hpp"

#include <QDir>
#include <QJsonArray>
#include <QTest>

namespace optiscope::test {

class OwnObjectivesTest : public QObject {
    Q_OBJECT

    static constexpr auto examples = OPTISCOPE_FIXTURES "/../../resources/examples";

    static bool near(const QJsonValue& value, double expected, double tolerance) {
        return std::abs(value.toDouble(NAN) - expected) <= tolerance;
    }

private slots:
    void thePythonExampleIsMinimised() {
        const auto result = runProgram(
            R"(run --program "python3 suspension.py" --bounds=5:80,0.2:8 --population 10 --iterations 5 --json)",
            examples);
        QCOMPARE(result.errors, "");
        const QJsonArray best = result.json()["best_position"].toArray();
        QProcess python;
        python.start("python3", {QString(examples) + "/suspension.py"});
        python.write(QString("%1 %2\n")
                         .arg(best[0].toDouble(), 0, 'g', 17)
                         .arg(best[1].toDouble(), 0, 'g', 17)
                         .toUtf8());
        python.closeWriteChannel();
        QVERIFY(resultOf(python).output.toDouble() == result.json()["best_value"].toDouble());
    }

    void aCrashKeepsTheRunSoFar() {
        const QTemporaryDir folder;
        const auto result = runProgram(
            R"(run --program "for i in $(seq 35); do read x && echo $x; done; exit 4" --processes 1 --bounds=0:1 )"
            "--dim 1 --population 10 --csv h.csv --json",
            folder.path());
        QCOMPARE(result.status, 1);
        QVERIFY2(result.errors.contains("ended with status 4"), qPrintable(result.errors));
        QCOMPARE(result.json()["stop_reason"], "failed");
        QCOMPARE(result.json()["evaluations"], 30);
        QCOMPARE(contentsOf(folder.filePath("h.csv")).count('\n'), 4);
    }

    void aSavedProgramNeedsConsent() {
        const QTemporaryDir folder;
        const auto first = runProgram(
            R"(run --program "touch ran; cat" --bounds=0:1 --dim 1 --iterations 2 --save e.optiscope --json)",
            folder.path());
        QVERIFY(first.status == 0 && QFile::remove(folder.filePath("ran")));
        const auto refused = runProgram("run " + folder.filePath("e.optiscope"));
        QCOMPARE(refused.status, 2);
        QVERIFY(refused.errors.contains("touch ran; cat") && !QFile::exists(folder.filePath("ran")));
        const auto allowed = runProgram("run --allow-program --json " + folder.filePath("e.optiscope"));
        QCOMPARE(allowed.json()["best_value"], first.json()["best_value"]);
        QVERIFY(QFile::exists(folder.filePath("ran")));
    }

    void aHungProgramEndsWhenOptiscopeIsKilled() {
        const QTemporaryDir folder;
        QProcess process;
        startProgram(process, R"(run --program "echo $$ > pid; exec sleep 600" --processes 1 --bounds=0:1)",
                     folder.path());
        QTRY_VERIFY_WITH_TIMEOUT(contentsOf(folder.filePath("pid")).endsWith('\n'), 60'000);
        const QString child = "/proc/" + contentsOf(folder.filePath("pid")).trimmed() + "/cmdline";
        QTRY_VERIFY(!contentsOf(child).isEmpty());
        process.kill();
        process.waitForFinished();
        QTRY_VERIFY_WITH_TIMEOUT(contentsOf(child).isEmpty(), 60'000);
    }

    void aFitIsSavedWithItsDataAndNoticesChanges() {
        const QTemporaryDir parent;
        QVERIFY(QDir(parent.path()).mkdir("old"));
        putFile(parent, "old/d.csv", "y,t\n1,0\n3,1\n5,2\n7,3\n");
        const auto first =
            runProgram("run --data old/d.csv --target-column y --intercept --save old/e.optiscope --json",
                       parent.path());
        const QJsonArray best = first.json()["best_position"].toArray();
        QVERIFY2(near(best[0], 2, 1e-6) && near(best[1], 1, 1e-6), qPrintable(first.errors));

        QVERIFY(QDir(parent.path()).rename("old", "new"));
        const QString again = "run --json " + parent.filePath("new/e.optiscope");
        putFile(parent, "new/d.csv", "y;t\r\n1,0;0\r\n3;1\r\n5;2\r\n7;3\r\n");
        QCOMPARE(runProgram(again).json()["best_position"].toArray(), best);
        putFile(parent, "new/d.csv", "y,t\n1,0\n3,1\n5,2\n7,4\n");
        QVERIFY(runProgram(again).errors.contains("have changed"));
        QVERIFY(QFile::remove(parent.filePath("new/d.csv")));
        QVERIFY(runProgram(again).errors.contains("its data is missing"));
    }

    void optionsThatDoNotGoTogetherAreRefused() {
        for (const char* options :
             {"--program cat", "--processes 2", "--loss huber", "--data flats.csv --dim 7",
              "--data flats.csv --function sphere", "--data flats.csv --huber-delta 2"}) {
            QVERIFY2(runProgram(QString("run ") + options, examples).status == 2, options);
        }
    }
};

OPTISCOPE_TEST_SUITE(OwnObjectivesTest)

} // namespace optiscope::test

#include "own_objectives_test.moc"
