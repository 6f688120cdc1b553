#include "ui/charts/figure_export.hpp"

#include "kernels/input_error.hpp"
#include "models/files/safe_write.hpp"
#include "ui/charts/chart.hpp"

#include <QBuffer>
#include <QFileInfo>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace optiscope {
namespace {

// A figure is laid out in units of 1/96 inch.
constexpr int figureUnitsPerInch = 96;
constexpr int figureWidth = 605;
constexpr int figureAxesHeight = 340;

void paintFigure(QPaintDevice& device, const Plot& plot, QSize size) {
    QPainter painter(&device);
    Chart(ChartStyle::onPaper()).paint(painter, size, plot);
}

QByteArray svgFigure(const Plot& plot, QSize size) {
    QBuffer buffer;
    QSvgGenerator svg;
    svg.setOutputDevice(&buffer);
    svg.setResolution(figureUnitsPerInch);
    svg.setSize(size);
    svg.setViewBox(QRect({}, size));
    // The generator does not escape these two.
    svg.setTitle("Optiscope figure");
    svg.setDescription(plot.title.toHtmlEscaped());
    paintFigure(svg, plot, size);
    return buffer.buffer().replace("font-family=\"Helvetica\"",
                                   "font-family=\"Helvetica, Arial, sans-serif\"");
}

QByteArray pdfFigure(const Plot& plot, QSize size) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&buffer);
    pdf.setCreator("Optiscope");
    pdf.setTitle(plot.title);
    pdf.setResolution(figureUnitsPerInch);
    pdf.setPageSize(QPageSize(QSizeF(size) / figureUnitsPerInch, QPageSize::Inch, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({});
    paintFigure(pdf, plot, size);
    return buffer.data();
}

QImage rasterFigure(const Plot& plot, QSize size) {
    constexpr double dotsPerInch = 300;
    QImage image(size * (dotsPerInch / figureUnitsPerInch), QImage::Format_RGB32);
    image.fill(Qt::white);
    image.setDevicePixelRatio(dotsPerInch / figureUnitsPerInch);
    paintFigure(image, plot, size);
    image.setDotsPerMeterX(qRound(dotsPerInch / 0.0254));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    return image;
}

} // namespace

void writeFigure(const Plot& plot, const QString& path) {
    const QSize size(figureWidth, figureAxesHeight +
                                      qRound(Chart::captionHeight(plot, ChartStyle::onPaper(), figureWidth)));
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (suffix == "svg") {
        writeFile(path, svgFigure(plot, size));
    } else if (suffix == "pdf") {
        writeFile(path, pdfFigure(plot, size));
    } else if (suffix == "png") {
        writePng(rasterFigure(plot, size), path);
    } else {
        throw InputError("cannot write " + path.toStdString() +
                         ": a figure's name must end in .svg, .pdf or .png");
    }
}

void writePng(const QImage& image, const QString& path) {
    QBuffer buffer;
    if (!image.save(&buffer, "PNG")) {
        throw InputError("cannot write " + path.toStdString() + ": the picture could not be made");
    }
    writeFile(path, buffer.data());
}

} // namespace optiscope
