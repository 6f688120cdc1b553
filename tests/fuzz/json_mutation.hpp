#pragma once

#include <QByteArrayList>
#include <QJsonValue>
#include <QMultiMap>

#include <random>

namespace optiscope::fuzz {

/// Changes, drops, repeats or adds one value of a JSON document.
class JsonMutation {
public:
    /// New keys and values are taken from the seeds.
    explicit JsonMutation(const QByteArrayList& seeds);

    /// Empty if the input is no JSON object.
    QByteArray mutated(const QByteArray& input, unsigned seed);

private:
    void collect(const QString& key, const QJsonValue& value);
    QJsonValue changed(const QString& key, const QJsonValue& value);
    QJsonValue changedObject(const QString& key, QJsonObject object);
    QJsonValue changedList(const QString& key, QJsonArray list);
    QJsonValue changedLeaf(const QJsonValue& value);
    QJsonValue seenUnder(const QString& key);
    qsizetype below(qsizetype count) { return qsizetype(random_() % count); }

    QMultiMap<QString, QJsonValue> seen_;
    std::minstd_rand random_;
};

} // namespace optiscope::fuzz
