#include "ui/landscape/picture/opengl/gl_objects.hpp"

#include <QOpenGLContext>

namespace optiscope {

QOpenGLExtraFunctions& gl() {
    return *QOpenGLContext::currentContext()->extraFunctions();
}

void flipRows(QImage& image) {
    // Several times as fast as QImage::mirror(), which goes pixel by pixel.
    const auto bytes = std::size_t(image.bytesPerLine());
    std::vector<uchar> spare(bytes);
    for (int top = 0, bottom = image.height() - 1; top < bottom; ++top, --bottom) {
        std::copy_n(image.constScanLine(top), bytes, spare.data());
        std::copy_n(image.constScanLine(bottom), bytes, image.scanLine(top));
        std::copy_n(spare.data(), bytes, image.scanLine(bottom));
    }
}

GlObject::GlObject(Kind kind) : kind_(kind) {
    switch (kind) {
    case Kind::Buffer:
        gl().glGenBuffers(1, &id_);
        break;
    case Kind::Texture:
        gl().glGenTextures(1, &id_);
        break;
    case Kind::Framebuffer:
        gl().glGenFramebuffers(1, &id_);
        break;
    case Kind::VertexArray:
        gl().glGenVertexArrays(1, &id_);
        break;
    }
}

GlObject::~GlObject() {
    if (QOpenGLContext::currentContext() == nullptr) {
        return;
    }
    switch (kind_) {
    case Kind::Buffer:
        gl().glDeleteBuffers(1, &id_);
        break;
    case Kind::Texture:
        gl().glDeleteTextures(1, &id_);
        break;
    case Kind::Framebuffer:
        gl().glDeleteFramebuffers(1, &id_);
        break;
    case Kind::VertexArray:
        gl().glDeleteVertexArrays(1, &id_);
        break;
    }
}

Texture::Texture(GLint filter) : GlObject(Kind::Texture) {
    bind(TextureUnit::Image);
    gl().glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    gl().glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    gl().glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    gl().glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

void Texture::bind(TextureUnit unit) const {
    gl().glActiveTexture(GL_TEXTURE0 + int(unit));
    gl().glBindTexture(GL_TEXTURE_2D, id());
}

void Texture::fill(QSize size, GLint internalFormat, GLenum format, GLenum type, const void* pixels) {
    bind(TextureUnit::Image);
    if (size != size_) {
        gl().glTexImage2D(GL_TEXTURE_2D, 0, internalFormat, size.width(), size.height(), 0, format, type,
                          pixels);
        size_ = size;
    } else if (pixels != nullptr) {
        gl().glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, size.width(), size.height(), format, type, pixels);
    }
}

void Texture::fill(const QImage& image) {
    fill(image.size(), GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, image.constBits());
}

void RenderTarget::resize(QSize size, bool withDepth) {
    if (size == size_) {
        return;
    }
    size_ = size;
    bind();
    colour_.fill(size, GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    gl().glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, colour_.id(), 0);
    if (withDepth) {
        depth_.fill(size, GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT, nullptr);
        gl().glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depth_.id(), 0);
    }
}

void RenderTarget::bind() const {
    gl().glBindFramebuffer(GL_FRAMEBUFFER, id());
}

void RenderTarget::readInto(QImage& image) const {
    bind();
    gl().glReadPixels(0, 0, size_.width(), size_.height(), GL_RGBA, GL_UNSIGNED_BYTE, image.bits());
    flipRows(image);
}

void RenderTarget::copyTo(GLuint framebuffer, GLbitfield parts) const {
    gl().glBindFramebuffer(GL_READ_FRAMEBUFFER, id());
    gl().glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer);
    gl().glBlitFramebuffer(0, 0, size_.width(), size_.height(), 0, 0, size_.width(), size_.height(), parts,
                           GL_NEAREST);
    gl().glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
}

} // namespace optiscope
