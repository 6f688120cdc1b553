#include "ui/window/main_window.hpp"

#include "models/cancelled.hpp"
#include "ui/landscape/landscape_workspace.hpp"
#include "ui/theme/icons.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/elided_label.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/window/compute_menu.hpp"
#include "ui/window/dialogs.hpp"
#include "ui/window/recent_files.hpp"

#include <QCloseEvent>
#include <QDir>
#include <QLabel>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>
#include <QTabWidget>

namespace optiscope {
namespace {

constexpr int statusMessageMilliseconds = 4000;

QString droppedFile(const QMimeData& data) {
    return data.urls().size() == 1 ? data.urls().front().toLocalFile() : QString();
}

} // namespace

MainWindow::MainWindow(QWidget* parent)
    : QMainWindow(parent), workspaces_(new QTabWidget), computeMenu_(new ComputeMenu(this)),
      progressText_(new QLabel), backendText_(new ElidedLabel) {
    workspaces_->setDocumentMode(true);
    workspaces_->setTabBarAutoHide(true);
    setCentralWidget(workspaces_);
    setAcceptDrops(true);

    progressText_->setObjectName("progress");
    progressText_->setIndent(8);
    // A fixed size keeps each new text from laying the window out again.
    progressText_->setFixedSize(fontMetrics().horizontalAdvance('0') * 80, fontMetrics().height());
    backendText_->setObjectName("backend");
    backendText_->setContentsMargins(0, 0, 10, 0);
    backendText_->setForegroundRole(QPalette::PlaceholderText);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->addWidget(progressText_);
    statusBar()->addWidget(backendText_, 1);

    addFileMenu();
    runMenu_ = menuBar()->addMenu(tr("&Run"));
    menuBar()->addMenu(computeMenu_);
    addViewMenu();
    menuBar()->addMenu(tr("&Help"))->addAction(tr("&About Optiscope"), this, [this] { showAbout(this); });

    connect(workspaces_, &QTabWidget::currentChanged, this, &MainWindow::showWorkspace);
    addWorkspace(new LandscapeWorkspace, tr("Landscape"));

    if (!restoreGeometry(QSettings().value("geometry").toByteArray())) {
        const QSize wanted(1360, 800);
        const QSize room = screen()->availableSize().shrunkBy({20, 40, 20, 20});
        resize(wanted.boundedTo(room));
        // On a projector every pixel counts, and only the window manager knows the size of the frame.
        setWindowState(wanted.boundedTo(room) == wanted ? Qt::WindowNoState : Qt::WindowMaximized);
    }
}

Workspace& MainWindow::workspace() const {
    return *static_cast<Workspace*>(workspaces_->currentWidget());
}

void MainWindow::addWorkspace(Workspace* added, const QString& title) {
    connect(added, &Workspace::edited, this, [this] { setDocument({document().path, true}); });
    connect(added, &Workspace::cpuRequested, computeMenu_, &ComputeMenu::chooseCpu);
    connect(computeMenu_, &ComputeMenu::chosen, added, &Workspace::setCompute);
    connect(added, &Workspace::exportRequested, this, &MainWindow::askAndExport);
    connect(added, &Workspace::statusChanged, this,
            [this, added](const QString& progress, const QString& backend) {
                if (added == &workspace()) {
                    progressText_->setText(progress);
                    backendText_->setText(backend);
                }
            });
    workspaces_->addTab(added, title);
}

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    menu->addAction(themedIcon("new"), tr("&New"), QKeySequence::New, this, &MainWindow::startAfresh);
    menu->addAction(themedIcon("open"), tr("&Open…"), QKeySequence::Open, this, [this] {
        if (const QString path = askFileToOpen(this); !path.isEmpty()) {
            openFile(path);
        }
    });
    QMenu* recent = menu->addMenu(tr("Open &recent"));
    recent->setObjectName("recent");
    connect(menu, &QMenu::aboutToShow, this, [this, recent] { fillRecentMenu(*recent); });
    QMenu* examples = menu->addMenu(tr("Open e&xample"));
    examples->setObjectName("examples");
    for (const QFileInfo& example : QDir(":/examples").entryInfoList()) {
        examples->addAction(example.completeBaseName(), this,
                            [this, path = example.filePath()] { openExample(path); });
    }
    menu->addSeparator();
    menu->addAction(themedIcon("save"), tr("&Save"), QKeySequence::Save, this, &MainWindow::save);
    menu->addAction(tr("Save &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, this, &MainWindow::saveAs);
    exportMenu_ = menu->addMenu(themedIcon("export"), tr("&Export"));
    // What can be exported depends on the problem.
    connect(exportMenu_, &QMenu::aboutToShow, this, &MainWindow::showWorkspace);
    menu->addSeparator();
    menu->addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &QWidget::close);
}

void MainWindow::addViewMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&View"));
    QAction* dark = menu->addAction(tr("&Dark theme"), Qt::CTRL | Qt::Key_D, this, [](bool checked) {
        const Theme theme = checked ? Theme::Dark : Theme::Light;
        applyTheme(theme);
        rememberTheme(theme);
    });
    dark->setObjectName("darkTheme");
    dark->setCheckable(true);
    dark->setChecked(isDarkPalette(palette()));
    menu->addAction(tr("&Full screen"), Qt::Key_F11, this,
                    [this] { setWindowState(windowState() ^ Qt::WindowFullScreen); });
}

void MainWindow::fillRecentMenu(QMenu& menu) {
    menu.clear();
    const QStringList paths = recentFiles();
    for (const QString& path : paths) {
        menu.addAction(QDir::toNativeSeparators(path).replace('&', "&&"), this,
                       [this, path] { openFile(path); });
    }
    menu.addSeparator();
    menu.addAction(tr("Clear the list"), this, &clearRecentFiles);
    menu.setEnabled(!paths.isEmpty());
}

void MainWindow::showWorkspace() {
    runMenu_->clear();
    runMenu_->addActions(workspace().runActions());
    exportMenu_->clear();
    for (const Export& offer : workspace().exports()) {
        exportMenu_->addAction(offer.title + "…", offer.shortcut, this,
                               [this, name = offer.name] { askAndExport(name); });
    }
    setDocument(document());
}

void MainWindow::setDocument(const Document& document) {
    documents_[&workspace()] = document;
    setWindowTitle(documentName().replace("[*]", "[*][*]") + "[*] – Optiscope");
    setWindowModified(document.modified);
}

QString MainWindow::documentName() const {
    return document().path.isEmpty() ? tr("Untitled") : QFileInfo(document().path).completeBaseName();
}

void MainWindow::startAfresh() {
    if (mayDiscard()) {
        workspace().reset();
        setDocument({});
    }
}

bool MainWindow::openFile(const QString& path) {
    if (!mayDiscard() ||
        !attempt(tr("The experiment could not be opened."), [&] { workspace().open(path); })) {
        return false;
    }
    setDocument({QFileInfo(path).absoluteFilePath()});
    addRecentFile(path);
    return true;
}

void MainWindow::openExample(const QString& path) {
    if (mayDiscard() && attempt(tr("The example could not be opened."), [&] { workspace().open(path); })) {
        setDocument({});
        workspace().play();
    }
}

bool MainWindow::saveFile(const QString& path) {
    commitFocusedField();
    if (!attempt(tr("The experiment could not be saved."), [&] { workspace().save(path); })) {
        return false;
    }
    setDocument({QFileInfo(path).absoluteFilePath()});
    addRecentFile(path);
    statusBar()->showMessage(tr("Saved %1").arg(path), statusMessageMilliseconds);
    return true;
}

bool MainWindow::save() {
    return document().path.isEmpty() ? saveAs() : saveFile(document().path);
}

bool MainWindow::saveAs() {
    const QString suggestion = document().path.isEmpty() ? "experiment.optiscope" : document().path;
    const QString path = askFileToWrite(this, tr("Save as"), suggestion, {"optiscope"});
    return !path.isEmpty() && saveFile(path);
}

Export MainWindow::findExport(const QString& name) const {
    for (const Export& offer : workspace().exports()) {
        if (offer.name == name) {
            return offer;
        }
    }
    throw std::logic_error("The workspace has no export named " + name.toStdString());
}

bool MainWindow::exportFile(const QString& name, const QString& path) {
    if (!attempt(tr("The file could not be exported."), [&] { findExport(name).write(path); })) {
        return false;
    }
    statusBar()->showMessage(tr("Exported %1").arg(path), statusMessageMilliseconds);
    return true;
}

void MainWindow::askAndExport(const QString& name) {
    const Export offer = findExport(name);
    const QString stem = document().path.isEmpty() ? name : documentName() + '-' + name;
    const QString path = askFileToWrite(this, tr("Export: %1").arg(offer.title),
                                        stem + '.' + offer.suffixes.front(), offer.suffixes);
    if (!path.isEmpty()) {
        exportFile(name, path);
    }
}

bool MainWindow::mayDiscard() {
    commitFocusedField();
    if (!document().modified) {
        return true;
    }
    const UnsavedChoice choice = askAboutUnsaved(this, documentName());
    return choice == UnsavedChoice::Discard || (choice == UnsavedChoice::Save && save());
}

bool MainWindow::attempt(const QString& failure, const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const Cancelled&) {
        return false;
    } catch (const std::bad_alloc&) {
        showFailure(this, failure, tr("There is not enough memory."));
    } catch (const std::exception& error) {
        showFailure(this, failure, QString::fromUtf8(error.what()));
    }
    return false;
}

void MainWindow::closeEvent(QCloseEvent* event) {
    for (int index = 0; index < workspaces_->count(); ++index) {
        workspaces_->setCurrentIndex(index);
        if (!mayDiscard()) {
            event->ignore();
            return;
        }
    }
    QSettings().setValue("geometry", saveGeometry());
    event->accept();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event->mimeData()).isEmpty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->accept();
    // Queued, so that a prompt does not hold up the program that the file was dragged from.
    QMetaObject::invokeMethod(
        this, [this, path = droppedFile(*event->mimeData())] { openFile(path); }, Qt::QueuedConnection);
}

} // namespace optiscope
