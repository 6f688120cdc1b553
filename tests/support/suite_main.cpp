#include "tests/support/suite.hpp"

#include <QFileInfo>
#include <QStandardPaths>
#include <QTest>

#include <iostream>
#include <map>

namespace optiscope::test {
namespace {

std::map<QString, SuiteFactory>& suites() {
    static std::map<QString, SuiteFactory> byName;
    return byName;
}

} // namespace

bool registerSuite(const char* sourceFile, SuiteFactory factory) {
    return suites().emplace(QFileInfo(sourceFile).fileName().remove("_test.cpp"), factory).second;
}

} // namespace optiscope::test

int main(int argc, char** argv) {
    using namespace optiscope::test;
    if (qEnvironmentVariableIsEmpty("RC_PARAMS")) {
        qputenv("RC_PARAMS", "seed=1");
    }
    QStandardPaths::setTestModeEnabled(true);
    const auto application = makeApplication(argc, argv);
    QStringList arguments = QCoreApplication::arguments();
    const auto suite = arguments.size() > 1 ? suites().find(arguments.takeAt(1)) : suites().end();
    if (suite == suites().end()) {
        std::cerr << "Usage: " << argv[0] << " SUITE [QtTest options], where SUITE is one of:\n";
        for (const auto& [name, factory] : suites()) {
            std::cerr << "  " << name.toStdString() << '\n';
        }
        return 2;
    }
    return QTest::qExec(suite->second().get(), arguments);
}
