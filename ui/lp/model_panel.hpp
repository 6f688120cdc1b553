#pragma once

#include "models/lp/lp_document.hpp"
#include "models/lp/model_sheet.hpp"

#include <QWidget>

class QLabel;
class QPushButton;
class QTabWidget;

namespace optiscope {
class FormulaEdit;
class MessageBanner;
class ParameterForm;
} // namespace optiscope

namespace optiscope::lp {

/// The model, as text and as a table that follow each other, and the choice of method.
class ModelPanel : public QWidget {
    Q_OBJECT

public:
    explicit ModelPanel(const QString& examples, QWidget* parent = nullptr);

    /// Without a text, the model can be edited only in the table. Does not emit edited().
    void load(ReadModel read, const std::optional<std::string>& text, const ParameterValues& parameters);
    /// Writes a changed model into the text and the table, and emits edited().
    void replaceModel(const Model& model);

    /// The last that could be read.
    const std::shared_ptr<const Model>& model() const { return sheet_.model(); }
    const ParameterValues& parameters() const { return parameters_; }
    /// With the model and the parameters. Throws InputError while the text has a mistake.
    LpDocument document();
    /// The same from before any mistake.
    LpDocument lastReadable() const;
    /// The text, while it differs from the last that could be read.
    std::optional<std::string> draft() const;
    void showDraft(const std::string& text);

    void setMessage(const QString& message);
    void setSolving(bool solving);

signals:
    /// The text may differ while the model is the same.
    void edited();
    /// The text has changed, and cannot be read.
    void mistyped();
    void exampleChosen(const QString& path);
    /// To solve or, while solving, to cancel.
    void solveClicked();

private:
    void layOut(const QString& examples);
    void readText();
    void show(ReadModel read);
    void showParameters();

    ModelSheet sheet_;
    ParameterValues parameters_;
    bool hasText_ = true;
    std::string readableText_;
    std::optional<bool> formIsForExact_;
    QTabWidget* tabs_;
    FormulaEdit* text_;
    QLabel* note_;
    ParameterForm* form_;
    QPushButton* solve_;
    MessageBanner* message_;
};

} // namespace optiscope::lp
