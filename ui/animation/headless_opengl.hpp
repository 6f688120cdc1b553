#pragma once

#include <memory>

class QOffscreenSurface;
class QOpenGLContext;

namespace optiscope {

/// startOffscreenApplication(), but with OpenGL where EGL can offer it without a display, as Mesa does.
/// It must come before any other start of the application.
void startApplicationWithOpenGl();

/// An OpenGL 3.3 context without a window, with or without a display.
class WindowlessContext {
public:
    /// Throws std::runtime_error that says what to install.
    WindowlessContext();
    ~WindowlessContext();

    bool makeCurrent();

private:
    /// The EGLContext that Qt has adopted, if there is no display.
    std::shared_ptr<void> native_;
    std::unique_ptr<QOffscreenSurface> surface_;
    std::unique_ptr<QOpenGLContext> context_;
};

} // namespace optiscope
