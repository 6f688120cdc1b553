#include "tests/support/suite.hpp"
#include "ui/application.hpp"

std::unique_ptr<QCoreApplication> optiscope::test::makeApplication(int& argc, char** argv) {
    return optiscope::createApplication(argc, argv);
}
