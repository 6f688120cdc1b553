#pragma once

#include <QApplication>

#include <memory>

namespace optiscope {

/// The application object, with the attributes that must be set before it exists.
std::unique_ptr<QApplication> createApplication(int& argc, char** argv);

} // namespace optiscope
