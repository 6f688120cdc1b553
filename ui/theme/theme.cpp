#include "ui/theme/theme.hpp"

#include <QAbstractButton>
#include <QApplication>
#include <QKeyEvent>
#include <QListView>
#include <QPainter>
#include <QProxyStyle>
#include <QSettings>
#include <QStyleOption>
#include <QToolTip>

namespace optiscope {
namespace {

class ApplicationStyle : public QProxyStyle {
public:
    ApplicationStyle() : QProxyStyle("Fusion") {}

    using QProxyStyle::polish;

    /// Space plays and pauses, except in a list and on a button, which only Tab gives the focus.
    void polish(QWidget* widget) override {
        QProxyStyle::polish(widget);
        if (qobject_cast<QAbstractButton*>(widget) != nullptr && widget->focusPolicy() != Qt::NoFocus) {
            widget->setFocusPolicy(Qt::TabFocus);
            widget->installEventFilter(this);
        } else if (qobject_cast<QListView*>(widget) != nullptr) {
            widget->installEventFilter(this);
        }
    }

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() == QEvent::ShortcutOverride &&
            static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space) {
            event->accept();
        }
        return QProxyStyle::eventFilter(watched, event);
    }

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* result) const override {
        switch (hint) {
        case SH_Slider_AbsoluteSetButtons:
            return Qt::LeftButton;
        case SH_DialogButtonBox_ButtonsHaveIcons:
        case SH_EtchDisabledText:
            return 0;
        default:
            return QProxyStyle::styleHint(hint, option, widget, result);
        }
    }

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        // Fusion outlines a check box in a darker window colour, which vanishes on a dark one.
        if ((element == PE_IndicatorCheckBox || element == PE_IndicatorItemViewItemCheck) &&
            isDarkPalette(option->palette)) {
            painter->save();
            painter->setPen(option->palette.color(QPalette::Disabled, QPalette::Text));
            painter->setBrush(Qt::NoBrush);
            painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
            painter->restore();
        }
    }
};

QPalette themePalette(Theme theme) {
    const auto pick = [theme](QRgb light, QRgb dark) { return QColor(theme == Theme::Dark ? dark : light); };
    QPalette palette(pick(0xf6f7f9, 0x383d45), pick(0xf1f3f5, 0x282c33));
    palette.setColor(QPalette::Base, pick(0xffffff, 0x1c1f24));
    palette.setColor(QPalette::AlternateBase, pick(0xf6f8fa, 0x23272d));
    palette.setColor(QPalette::Mid, pick(0xc9ced6, 0x4a515b));
    palette.setColor(QPalette::Highlight, pick(0x1f6fc5, 0x3579c8));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, pick(0x1660ad, 0x79b4f5));
    palette.setColor(QPalette::PlaceholderText, pick(0x69717c, 0x98a1ad));
    palette.setColor(QPalette::ToolTipBase, pick(0xffffff, 0x383d45));
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, pick(0x1d232b, 0xe4e7eb));
        palette.setColor(QPalette::Disabled, role, pick(0xa2a9b3, 0x737b86));
    }
    return palette;
}

} // namespace

Theme preferredTheme() {
    const QString name = QSettings().value("theme").toString();
    const bool dark = name.isEmpty() ? isDarkPalette(QApplication::palette()) : name == "dark";
    return dark ? Theme::Dark : Theme::Light;
}

void rememberTheme(Theme theme) {
    QSettings().setValue("theme", theme == Theme::Dark ? "dark" : "light");
}

void installStyle() {
    QApplication::setStyle(new ApplicationStyle);
}

void applyTheme(Theme theme) {
    QApplication::setPalette(themePalette(theme));
    QToolTip::setPalette(themePalette(theme));
}

} // namespace optiscope
