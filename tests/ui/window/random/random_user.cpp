#include "tests/ui/window/random/random_user.hpp"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMainWindow>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QPointer>
#include <QPushButton>
#include <QScrollArea>
#include <QTest>
#include <QTextEdit>

#include <cxxabi.h>

namespace optiscope::test {
namespace {

// Whole numbers stay small: a mesh of a thousand by a thousand subdomains is slow, not wrong.
constexpr std::array typedNumbers{"0",   "1",    "1",   "2",     "2",       "3",      "3",
                                  "4",   "5",    "7",   "12",    "0.5",     "0.9",    "1e-3",
                                  "-1",  "-3.5", "1,5", "1e308", "-1e308",  "1e-320", "1e999",
                                  "nan", "",     "",    "two",   "1, 2, 3", "<b>é&"};
constexpr std::array typedTexts{"x1^2 + x2^2",
                                "sin(3x) * y",
                                "1/x",
                                "sqrt(x) + log(y)",
                                "x + y + z <= 1",
                                "x >= 9e9",
                                "0",
                                "x^",
                                "",
                                "sum(i, 1, n, x[i]^2)",
                                "max 2x + y\nx + y <= 4\nx <= 3",
                                "min x\nx >= 2\nx <= 1",
                                "max x + y + z\nx + y <= 2\nz - y <= 1",
                                "max a + b + c + d\na + b + c <= 3\nd - a = 1",
                                "max x\n",
                                "min 0",
                                "max x + y\nx - y <= 1\ny free",
                                "# <i>žluť</i> %1"};

/// Also of a class without Q_OBJECT.
QString classOfWidget(const QWidget& widget) {
    const std::unique_ptr<char, void (*)(void*)> name(
        abi::__cxa_demangle(typeid(widget).name(), nullptr, nullptr, nullptr), std::free);
    return QString(name.get()).section("::", -1);
}

QString describeWidget(const QWidget& widget) {
    const auto* button = qobject_cast<const QAbstractButton*>(&widget);
    return QStringList{classOfWidget(widget), widget.objectName(), button ? button->text() : QString(), "in",
                       widget.parentWidget() ? classOfWidget(*widget.parentWidget()) : QString()}
        .join(' ');
}

bool takesText(const QWidget* widget) {
    return qobject_cast<const QLineEdit*>(widget) || qobject_cast<const QAbstractSpinBox*>(widget) ||
           qobject_cast<const QPlainTextEdit*>(widget) || qobject_cast<const QTextEdit*>(widget);
}

/// There is no window manager to do it.
QWindow* activatedWindowOf(QWidget& widget) {
    if (!QApplication::activePopupWidget() && !widget.isActiveWindow()) {
        widget.activateWindow();
        std::ignore = QTest::qWaitFor(
            [window = QPointer(widget.window())] { return !window || window->isActiveWindow(); }, 200);
    }
    return widget.window()->windowHandle();
}

} // namespace

RandomUser::RandomUser(unsigned seed, const QString& folder, ActionLog& log)
    : random_(seed), folder_(folder), log_(log) {
    QCoreApplication::instance()->installEventFilter(this);
}

bool RandomUser::eventFilter(QObject* target, QEvent* event) {
    return event->isInputEvent() && qobject_cast<QLineEdit*>(target) && target->objectName() == "command";
}

void RandomUser::act(QMainWindow& window) {
    QWidget* modal = QApplication::activeModalWidget();
    const int roll = below(100);
    if (QWidget* popup = QApplication::activePopupWidget()) {
        answerPopup(*popup);
    } else if (auto* files = qobject_cast<QFileDialog*>(modal)) {
        answerFileDialog(*files);
    } else if (modal && modal->objectName() == "programConsent") {
        dismiss();
    } else if (modal && (roll < 35 || qobject_cast<QMessageBox*>(modal))) {
        pressDialogButton(*modal);
    } else if (modal) {
        work(*pickWidget(*modal));
    } else if (roll < 14) {
        triggerMenuAction(window);
    } else if (roll < 24) {
        pressKey(window);
    } else if (roll < 25) {
        dropFile(window);
    } else if (roll < 26) {
        const QSize size(700 + below(900), 450 + below(500));
        log_.add(QString("resize to %1 x %2").arg(size.width()).arg(size.height()));
        window.resize(size);
    } else {
        // Another window of the program's, such as one in full screen, may have come up.
        QWidgetList windows = QApplication::topLevelWidgets();
        windows.removeIf([&](QWidget* each) {
            return each == &window || !each->isVisible() || each->windowType() == Qt::ToolTip;
        });
        work(*pickWidget(windows.isEmpty() || roll % 2 == 0 ? window : *windows.front()));
    }
}

void RandomUser::dismiss() {
    log_.add("dismiss");
    if (QWidget* popup = QApplication::activePopupWidget()) {
        popup->close();
    } else if (auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
               box && box->button(QMessageBox::Discard)) {
        box->button(QMessageBox::Discard)->click();
    } else if (QWidget* modal = QApplication::activeModalWidget()) {
        modal->close();
    }
}

/// It never browses, which could lead anywhere.
void RandomUser::answerFileDialog(QFileDialog& dialog) {
    const bool saves = dialog.acceptMode() == QFileDialog::AcceptSave;
    const bool wantsFolder = dialog.fileMode() == QFileDialog::Directory;
    QStringList patterns = dialog.selectedNameFilter().section('(', -1).remove(')').split(' ');
    const QStringList there =
        wantsFolder ? folder_.entryList(QDir::Dirs | QDir::NoDotAndDotDot)
                    : folder_.entryList(below(5) == 0 ? QStringList("*") : patterns, QDir::Files);
    if (below(6) == 0 || (!saves && there.isEmpty())) {
        log_.add("cancel the file dialog");
        dialog.reject();
        return;
    }
    const QString suffix = oneOf(dialog.nameFilters()).section("*.", -1).remove(')');
    const QString name = saves ? QString("written-é%1.%2").arg(below(4)).arg(suffix) : oneOf(there);
    log_.add(dialog.windowTitle() + ": " + name);
    dialog.findChild<QLineEdit*>("fileNameEdit")->setText(folder_.filePath(name));
    static_cast<QDialog&>(dialog).accept();
}

void RandomUser::answerPopup(QWidget& popup) {
    const QPointer<QWindow> window = popup.windowHandle();
    const int presses = below(14);
    const bool takes = below(5) > 0;
    log_.add(
        QString("%1 down and %2 in %3").arg(presses).arg(takes ? "Enter" : "Escape", describeWidget(popup)));
    QTest::keyClick(window, Qt::Key_Home);
    for (int press = 0; press < presses && window; ++press) {
        QTest::keyClick(window, Qt::Key_Down);
    }
    if (window) {
        QTest::keyEvent(QTest::Press, window, takes ? Qt::Key_Return : Qt::Key_Escape);
    }
}

void RandomUser::pressDialogButton(QWidget& dialog) {
    auto buttons = dialog.findChildren<QPushButton*>();
    buttons.removeIf([](QPushButton* button) { return !button->isVisible() || !button->isEnabled(); });
    if (buttons.isEmpty()) {
        dismiss();
        return;
    }
    QPushButton* button = oneOf(buttons);
    const auto* box = qobject_cast<QMessageBox*>(&dialog);
    log_.add(QString("answer %1 to: %2").arg(button->text(), box ? box->text() : dialog.windowTitle()));
    button->click();
}

void RandomUser::triggerMenuAction(QMainWindow& window) {
    QString path;
    QList<QAction*> actions;
    for (QAction* title : window.menuBar()->actions()) {
        actions << (title->menu() ? title->menu()->actions() : QList{title});
    }
    while (true) {
        actions.removeIf([](QAction* action) {
            return action->isSeparator() || !action->isEnabled() || !action->isVisible();
        });
        if (actions.isEmpty()) {
            log_.add("nothing under" + path);
            return;
        }
        QAction* action = oneOf(actions);
        path += " > " + action->text();
        if (!action->menu()) {
            log_.add("menu" + path);
            action->trigger();
            return;
        }
        emit action->menu()->aboutToShow();
        actions = action->menu()->actions();
    }
}

void RandomUser::dropFile(QMainWindow& window) {
    const QString name = oneOf(folder_.entryList(QDir::AllEntries | QDir::NoDotAndDotDot));
    log_.add("drop " + name);
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(folder_.filePath(name))});
    QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent drop({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &enter);
    QApplication::sendEvent(&window, &drop);
}

/// First a class and then one of it, so that the one picture gets as much of a turn as the many labels.
QWidget* RandomUser::pickWidget(QWidget& scope) {
    std::map<QString, QWidgetList> byClass;
    for (QWidget* widget : scope.findChildren<QWidget*>()) {
        // What can only be looked at, or is covered by its children, is met by a stray click soon enough.
        const bool responds = widget->focusPolicy() != Qt::NoFocus || widget->children().isEmpty();
        if (responds && widget->isVisible() && widget->isEnabled() && widget->window() == &scope &&
            !widget->size().isEmpty()) {
            byClass[classOfWidget(*widget)] << widget;
        }
    }
    QList<const QWidgetList*> draws;
    for (const auto& [name, widgets] : byClass) {
        const bool isControl = widgets.front()->focusPolicy() != Qt::NoFocus;
        draws.insert(0, isControl ? std::min<qsizetype>(1 + widgets.size(), 6) : 1, &widgets);
    }
    return draws.isEmpty() ? &scope : oneOf(*oneOf(draws));
}

void RandomUser::work(QWidget& widget) {
    classesMet_ << classOfWidget(widget);
    for (QWidget* above = widget.parentWidget(); above; above = above->parentWidget()) {
        if (auto* area = qobject_cast<QScrollArea*>(above)) {
            area->ensureWidgetVisible(&widget);
        }
    }
    const int roll = below(10);
    if (takesText(&widget) && roll < 8) {
        type(widget);
    } else if (roll == 9 && widget.focusPolicy() != Qt::NoFocus) {
        widget.setFocus();
        pressKey(*widget.window());
    } else {
        useMouse(widget);
    }
}

void RandomUser::type(QWidget& field) {
    const bool isLong = qobject_cast<QAbstractScrollArea*>(&field) != nullptr;
    const QString text = (below(8) == 0) == isLong ? oneOf(typedNumbers) : oneOf(typedTexts);
    const Qt::Key ending = oneOf(std::array{Qt::Key_Return, Qt::Key_Return, Qt::Key_Tab, Qt::Key_Shift});
    log_.add(QString("type \"%1\" in %2").arg(text, describeWidget(field)));
    if (field.objectName() == "command") {
        return;
    }
    const QPointer<QWidget> target = &field;
    field.setFocus();
    QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
    QKeyEvent typed(QEvent::KeyPress, text.isEmpty() ? Qt::Key_Delete : Qt::Key_unknown, {}, text);
    if (target) {
        QApplication::sendEvent(target, &typed);
    }
    if (target) {
        QTest::keyEvent(QTest::Press, target.data(), ending);
    }
}

QPoint RandomUser::pointIn(const QWidget& widget) {
    const QRect visible = widget.visibleRegion().boundingRect();
    const QRect area = visible.isEmpty() ? widget.rect() : visible;
    const int x = below(area.width());
    return widget.mapTo(widget.window(), area.topLeft() + QPoint(x, below(area.height())));
}

void RandomUser::useMouse(QWidget& widget) {
    const bool isButton = qobject_cast<QAbstractButton*>(&widget) || qobject_cast<QComboBox*>(&widget);
    const QString gesture = isButton && below(8) > 0
                                ? "click"
                                : oneOf(std::array{"click", "click", "click", "double", "drag", "drag",
                                                   "wheel", "right", "hover"});
    const QPoint from = pointIn(widget);
    const QPoint to = pointIn(below(4) == 0 ? *widget.window() : widget);
    const Qt::KeyboardModifiers keys = oneOf(
        std::array{Qt::NoModifier, Qt::NoModifier, Qt::NoModifier, Qt::ShiftModifier, Qt::ControlModifier});
    log_.add(
        QString("%1 at %2, %3 on %4").arg(gesture).arg(from.x()).arg(from.y()).arg(describeWidget(widget)));
    const QPointer<QWindow> window = widget.window()->windowHandle();
    // Each step may close the window that the next would go to.
    const auto send = [&](QTest::MouseAction action, Qt::MouseButton button, QPoint point) {
        if (window && window->isVisible() && QRect({}, window->size()).contains(point)) {
            QTest::mouseEvent(action, window, button, keys, point);
        }
    };
    const Qt::MouseButton button = gesture == "right" ? Qt::RightButton : Qt::LeftButton;
    send(QTest::MouseMove, Qt::NoButton, from);
    if (gesture == "wheel" && window) {
        if (QWidget* under = QApplication::widgetAt(window->mapToGlobal(from));
            under && under->window()->windowHandle() == window) {
            const QPoint global = window->mapToGlobal(from);
            QWheelEvent wheel(under->mapFromGlobal(global), global, {}, {0, 120 * (below(41) - 20)}, {}, keys,
                              Qt::NoScrollPhase, false);
            QApplication::sendEvent(under, &wheel);
        }
    } else if (gesture == "double") {
        send(QTest::MouseDClick, button, from);
    } else if (gesture != "hover") {
        send(QTest::MousePress, button, from);
        if (gesture == "drag") {
            send(QTest::MouseMove, Qt::NoButton, (from + to) / 2);
            send(QTest::MouseMove, Qt::NoButton, to);
        }
        send(QTest::MouseRelease, button, gesture == "drag" ? to : from);
    }
}

void RandomUser::pressKey(QWidget& scope) {
    static const QStringList keys =
        QString("Space Space Space . . , [ ] ] Tab Shift+Tab Up Down Left Right PgUp PgDown Home End Return "
                "Esc Del F2 + - "
                "Ctrl+Z Ctrl+A Ctrl+C Ctrl+Return Ctrl+R Ctrl+1 Ctrl+2 Ctrl+3 Ctrl+4 Ctrl+S Ctrl+E Ctrl+N")
            .split(' ');
    const QString key = oneOf(keys);
    const QWidget* focused = scope.focusWidget();
    log_.add(QString("key %1 on %2").arg(key, focused ? describeWidget(*focused) : QString()));
    const QKeyCombination combination = QKeySequence(key)[0];
    const QPointer<QWindow> window = activatedWindowOf(scope);
    QTest::keyEvent(QTest::Press, window, combination.key(), combination.keyboardModifiers());
    if (window) {
        QTest::keyEvent(QTest::Release, window, combination.key(), combination.keyboardModifiers());
    }
}

} // namespace optiscope::test
