#pragma once

#include "ui/animation/animation.hpp"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QLabel;

namespace optiscope {

class MessageBanner;
class NumberField;

/// Asks for the format, range, speed and size of an animation. It remembers the format, size and chart.
class AnimationDialog : public QDialog {
    Q_OBJECT

public:
    AnimationDialog(Animation::Outline outline, QWidget* parent);

    /// Throws InputError, but not once the dialog has been accepted.
    AnimationOptions options() const;
    QString suffix() const;

    void accept() override;

private:
    void fillChoices();
    void describeChoice();

    Animation::Outline outline_;
    QComboBox* format_;
    NumberField* first_;
    NumberField* last_;
    NumberField* speed_;
    QComboBox* size_;
    QCheckBox* chart_;
    QLabel* note_;
    MessageBanner* mistake_;
};

} // namespace optiscope
