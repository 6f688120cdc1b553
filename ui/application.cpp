#include "ui/application.hpp"

namespace optiscope {

std::unique_ptr<QApplication> createApplication(int& argc, char** argv) {
    // Without sharing, moving a view to another window would destroy its OpenGL objects.
    QApplication::setAttribute(Qt::AA_ShareOpenGLContexts);
    QApplication::setOrganizationName("Optiscope");
    QApplication::setApplicationName("Optiscope");
    return std::make_unique<QApplication>(argc, argv);
}

} // namespace optiscope
