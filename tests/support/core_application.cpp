#include "tests/support/suite.hpp"

std::unique_ptr<QCoreApplication> optiscope::test::makeApplication(int& argc, char** argv) {
    return std::make_unique<QCoreApplication>(argc, argv);
}
