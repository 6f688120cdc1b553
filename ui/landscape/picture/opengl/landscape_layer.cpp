#include "ui/landscape/picture/opengl/landscape_layer.hpp"

#include "ui/landscape/picture/backdrop/axis_ticks.hpp"
#include "ui/landscape/picture/backdrop/backdrop.hpp"

#include <cmath>

namespace optiscope {
namespace {

/// A rotated grid, which gives nearly level and nearly upright edges four shades each.
constexpr std::array<QPointF, 4> passJitters{
    {{-0.125, -0.375}, {0.375, -0.125}, {-0.375, 0.125}, {0.125, 0.375}}};
constexpr int millisecondsToRest = 400;

/// Contours lie at round values, or evenly spaced on a logarithmic scale.
QVector2D contourLevels(const HeightScale& scale) {
    if (scale.isLogarithmic()) {
        return {12, 0.5F};
    }
    const double range = scale.highest - scale.lowest;
    const double step = roundStep(range / 16);
    return {float(range / step), float(std::fmod(scale.lowest, step) / step)};
}

/// The light follows the camera, from above its left shoulder.
void setLighting(SceneProgram& program, const Scene& scene, QVector3D eye) {
    const QVector3D up(0, 0, 1);
    const QVector3D toEye =
        ((eye - QVector3D(0.5F, 0.5F, 0.5F)) * QVector3D(1, 1, Projection::relief)).normalized();
    const QVector3D left = QVector3D::crossProduct(toEye, up).normalized();
    const QVector3D toLight = (0.5F * toEye + 0.7F * left + 0.6F * up).normalized();
    program.set("toLight", toLight);
    program.set("toHighlight", (toLight + toEye).normalized());
    const float step = 1.0F / std::min(scene.field->columns - 1, 512);
    program.set("slopeStep", QVector2D(step, step));
    program.set("slopeScale", unitTransform(scene.view.region, scene.field->slice.region).toVector2D() *
                                  Projection::relief / step);
    program.set("mirrored", QVector2D(eye.x() > 0.5F ? 1 : 0, eye.y() > 0.5F ? 1 : 0));
}

} // namespace

LandscapeLayer::LandscapeLayer() {
    QImage colours(1024, 1, QImage::Format_RGBX8888);
    for (int x = 0; x < colours.width(); ++x) {
        colours.setPixelColor(x, 0, heightColour((x + 0.5) / colours.width()));
    }
    colourMap_.fill(colours);
}

void LandscapeLayer::update(const Scene& scene, const PictureLayout& layout) {
    Inputs inputs{scene.problem,       scene.field,  scene.view,   scene.style,
                  layout.deviceSize(), layout.scale, layout.title, layout.legend};
    if (inputs == drawn_) {
        if (millisecondsToRefinement() == 0) {
            refine(scene, layout);
        }
        return;
    }
    drawn_ = std::move(inputs);
    if (backdrop_.size() != drawn_.size) {
        backdrop_ = QImage(drawn_.size, QImage::Format_RGBX8888);
    }
    paintBackdrop(backdrop_, scene, layout);
    backdrop_.mirror();
    pass_.resize(drawn_.size, true);
    const bool surface = scene.kind() == PictureKind::Surface;
    drawPass(scene, layout, surface ? scene.limits.movingMesh : 1, {});
    averaged_ = false;
    passesLeft_ = surface && scene.field ? int(passJitters.size()) : 0;
    restsAt_.setRemainingTime(millisecondsToRest);
}

void LandscapeLayer::refineFully(const Scene& scene, const PictureLayout& layout) {
    while (passesLeft_ > 0) {
        refine(scene, layout);
    }
}

void LandscapeLayer::copyTo(GLuint framebuffer) {
    (averaged_ ? average_ : pass_).copyTo(framebuffer);
    pass_.depth().bind(TextureUnit::Depths);
}

std::optional<int> LandscapeLayer::millisecondsToRefinement() const {
    return passesLeft_ > 0 ? std::optional(int(restsAt_.remainingTime())) : std::nullopt;
}

void LandscapeLayer::refine(const Scene& scene, const PictureLayout& layout) {
    const int pass = int(passJitters.size()) - passesLeft_--;
    drawPass(scene, layout, scene.limits.restingMesh, passJitters[pass]);
    average_.resize(drawn_.size, false);
    averaged_ = true;
    if (pass == 0) {
        pass_.copyTo(average_.id());
        return;
    }
    average_.bind();
    copy_.use(scene, layout);
    copy_.set("source", TextureUnit::Image);
    pass_.colour().bind(TextureUnit::Image);
    gl().glEnable(GL_BLEND);
    gl().glBlendColor(0, 0, 0, 1.0F / (pass + 1));
    gl().glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
    gl().glDrawArrays(GL_TRIANGLES, 0, 3);
    gl().glDisable(GL_BLEND);
}

void LandscapeLayer::drawPass(const Scene& scene, const PictureLayout& layout, int cells, QPointF jitter) {
    pass_.colour().fill(backdrop_);
    if (!scene.field || scene.kind() == PictureKind::Curve) {
        return;
    }
    const bool surface = scene.kind() == PictureKind::Surface;
    pass_.bind();
    SceneProgram& program = surface ? surface_ : map_;
    program.use(scene, layout);
    const Region& sampled = scene.field->slice.region;
    const auto covered = [](Interval part, Interval shown, double end) {
        return float(part == shown ? end
                                   : std::clamp(fractionOf(valueAtFraction(end, part), shown), 0.0, 1.0));
    };
    const Region& shown = scene.view.region;
    program.set("covered", QVector4D(covered(sampled.x, shown.x, 0), covered(sampled.y, shown.y, 0),
                                     covered(sampled.x, shown.x, 1), covered(sampled.y, shown.y, 1)));
    program.set("cells", cells);
    program.set("jitter", jitter);
    program.set("colourMap", TextureUnit::Image);
    program.set("contourLevels", contourLevels(scene.field->scale));
    program.set("contourStrength", scene.view.contours ? 0.8 : 0.0);
    colourMap_.bind(TextureUnit::Image);
    if (surface) {
        setLighting(program, scene, layout.projection.eye());
        gl().glEnable(GL_DEPTH_TEST);
        gl().glClear(GL_DEPTH_BUFFER_BIT);
    }
    drawGrid(cells);
    gl().glDisable(GL_DEPTH_TEST);
}

void LandscapeLayer::drawGrid(int cells) {
    gl().glBindVertexArray(vertexArray_.id());
    const auto [entry, isNew] = gridIndices_.try_emplace(cells, GlObject::Kind::Buffer);
    gl().glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, entry->second.id());
    if (isNew) {
        std::vector<GLuint> indices;
        for (int cell = 0; cell < cells * cells; ++cell) {
            const GLuint low = cell + cell / cells;
            const GLuint high = low + cells + 1;
            indices.insert(indices.end(), {low, low + 1, high, high, low + 1, high + 1});
        }
        gl().glBufferData(GL_ELEMENT_ARRAY_BUFFER, GLsizeiptr(indices.size() * sizeof(GLuint)),
                          indices.data(), GL_STATIC_DRAW);
    }
    gl().glDrawElements(GL_TRIANGLES, 6 * cells * cells, GL_UNSIGNED_INT, nullptr);
}

} // namespace optiscope
