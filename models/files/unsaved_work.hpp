#pragma once

#include <QDateTime>
#include <QFile>

#include <memory>
#include <vector>

namespace optiscope {

/// $XDG_STATE_HOME/optiscope/recovery
QString usersRecoveryFolder();

/// A folder with the latest copy of one modified document. It is locked while this object lives, and the
/// system drops the lock when the process dies: that is how abandoned work is told from work in hand.
class UnsavedWork {
public:
    struct Origin {
        /// "Landscape"
        QString workspace;
        /// Where the user saves it; empty if nowhere yet.
        QString path = {};
        /// Of a document without a path.
        QString name = {};
    };

    /// A new one below `root`. Throws InputError.
    static std::unique_ptr<UnsavedWork> create(const QString& root);
    /// Takes all that no process holds, the newest first.
    static std::vector<std::unique_ptr<UnsavedWork>> claimAbandoned(const QString& root);

    QString documentPath() const;
    QDateTime savedAt() const;
    const Origin& origin() const { return origin_; }
    /// An attempt to restore it began, and the program did not live to see it through.
    bool isSuspect() const { return suspect_; }

    /// These two throw InputError.
    void setOrigin(const Origin& origin);
    void setSuspect(bool suspect);
    /// Deletes the folder. Without this call it outlasts the object.
    void remove();

private:
    explicit UnsavedWork(const QString& folder);

    bool lock();
    void readNote();
    void writeNote() const;

    QString folder_;
    QFile lock_;
    Origin origin_;
    bool suspect_ = false;
};

} // namespace optiscope
