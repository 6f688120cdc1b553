#include "models/files/safe_write.hpp"
#include "tests/support/scratch_files.hpp"
#include "tests/support/searches.hpp"
#include "tests/support/suite.hpp"

#include <QTest>

#include <csignal>
#include <sys/resource.h>

namespace optiscope::test {

class SafeWriteTest : public QObject {
    Q_OBJECT

private slots:
    void unwritablePathsAreExplained() {
        const QTemporaryDir folder;
        VERIFY_CONTAINS(refusalOf([&] { writeFile(folder.filePath("no/file.csv"), "x"); }), "does not exist");
        VERIFY_CONTAINS(refusalOf([&] { checkWritable(folder.path()); }), "it is a folder");
        VERIFY_CONTAINS(
            refusalOf([&] { writeFile(folder.filePath(QString::fromStdString("\xe8.csv")), "x"); }),
            "not UTF-8");
    }

    void checkingLeavesNothingBehind() {
        const QTemporaryDir folder;
        checkWritable(folder.filePath("new.csv"));
        checkWritable(putFile(folder, "old.csv", "old"));
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList{"old.csv"});
        QCOMPARE(contentsOf(folder.filePath("old.csv")), "old");
    }

    void aFailedWriteKeepsTheOldFile() {
        const QTemporaryDir folder;
        const QString path = putFile(folder, "old.csv", "old");
        // A limit on the size of files stands in for a full disk.
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit tiny{100, usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &tiny);
        const QString refusal = refusalOf([&] { writeFile(path, QByteArray(1000, 'x')); });
        setrlimit(RLIMIT_FSIZE, &usual);
        VERIFY_CONTAINS(refusal, "cannot write " + path);
        QCOMPARE(contentsOf(path), "old");
    }
};

OPTISCOPE_TEST_SUITE(SafeWriteTest)

} // namespace optiscope::test

#include "safe_write_test.moc"
