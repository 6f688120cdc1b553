#pragma once

#include <QCoreApplication>

#include <memory>

namespace optiscope::test {

using SuiteFactory = std::unique_ptr<QObject> (*)();

bool registerSuite(const char* sourceFile, SuiteFactory factory);

/// Defined by core_application.cpp, or by widget_application.cpp for the window tests.
std::unique_ptr<QCoreApplication> makeApplication(int& argc, char** argv);

} // namespace optiscope::test

/// Registers a QtTest class under its file's name, less "_test.cpp".
#define OPTISCOPE_TEST_SUITE(Class)                                                                          \
    static const bool registered##Class = optiscope::test::registerSuite(                                    \
        __FILE__, []() -> std::unique_ptr<QObject> { return std::make_unique<Class>(); });
