#pragma once

#include "tests/ui/window/random/action_log.hpp"

#include <QDir>
#include <QSet>

#include <random>

class QFileDialog;
class QMainWindow;

namespace optiscope::test {

/// Works a window with the mouse and the keyboard, knowing nothing of it but Qt's own classes. Input goes in
/// through the window system, so it meets modal dialogs, pop-ups and disabled widgets as a user's would.
class RandomUser : public QObject {
public:
    /// Every file that it opens or writes is in `folder`.
    RandomUser(unsigned seed, const QString& folder, ActionLog& log);

    /// One action, which may run an event loop and so call for more before it returns.
    void act(QMainWindow& window);
    /// Gets rid of the pop-up or the dialog on top, without saving anything.
    void dismiss();

    /// The classes of the widgets that it has worked.
    const QSet<QString>& classesMet() const { return classesMet_; }
    int below(qsizetype bound) { return int(random_() % bound); }

protected:
    /// Keeps all input from the field for a program's command, so that none is ever started.
    bool eventFilter(QObject* target, QEvent* event) override;

private:
    template <class List>
    auto oneOf(const List& list) {
        return *(std::begin(list) + below(std::size(list)));
    }

    void answerFileDialog(QFileDialog& dialog);
    void answerPopup(QWidget& popup);
    void pressDialogButton(QWidget& dialog);
    void triggerMenuAction(QMainWindow& window);
    void dropFile(QMainWindow& window);
    QWidget* pickWidget(QWidget& scope);
    void work(QWidget& widget);
    void type(QWidget& field);
    void useMouse(QWidget& widget);
    void pressKey(QWidget& scope);
    QPoint pointIn(const QWidget& widget);

    std::mt19937 random_;
    QDir folder_;
    ActionLog& log_;
    QSet<QString> classesMet_;
};

} // namespace optiscope::test
