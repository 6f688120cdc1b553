#include "tests/fuzz/json_mutation.hpp"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t room);

namespace optiscope::fuzz {

JsonMutation::JsonMutation(const QByteArrayList& seeds) {
    for (const QByteArray& seed : seeds) {
        collect({}, QJsonDocument::fromJson(seed).object());
    }
}

void JsonMutation::collect(const QString& key, const QJsonValue& value) {
    seen_.insert(key, value);
    const QJsonObject object = value.toObject();
    for (const QString& inner : object.keys()) {
        collect(inner, object[inner]);
    }
    for (const QJsonValue element : value.toArray()) {
        collect(key + "[]", element);
    }
}

QByteArray JsonMutation::mutated(const QByteArray& input, unsigned seed) {
    random_.seed(seed);
    const QJsonObject object = QJsonDocument::fromJson(input).object();
    return object.isEmpty()
               ? QByteArray()
               : QJsonDocument(changedObject({}, object).toObject()).toJson(QJsonDocument::Compact);
}

QJsonValue JsonMutation::seenUnder(const QString& key) {
    const QList<QJsonValue> values = seen_.contains(key) && below(8) > 0 ? seen_.values(key) : seen_.values();
    return values[below(values.size())];
}

QJsonValue JsonMutation::changed(const QString& key, const QJsonValue& value) {
    if (below(8) == 0) {
        return seenUnder(key);
    }
    return value.isObject()  ? changedObject(key, value.toObject())
           : value.isArray() ? changedList(key, value.toArray())
                             : changedLeaf(value);
}

QJsonValue JsonMutation::changedObject(const QString& key, QJsonObject object) {
    if (object.isEmpty() || below(8) == 0) {
        const QJsonObject other = seenUnder(key).toObject();
        const QString added = other.isEmpty() ? "x" : other.keys()[below(other.size())];
        object[added] = other[added];
        return object;
    }
    // Most of the reader is behind the values that have parts, so they get a second draw.
    QString chosen = object.keys()[below(object.size())];
    if (!object[chosen].isObject() && !object[chosen].isArray()) {
        chosen = object.keys()[below(object.size())];
    }
    if (below(16) == 0) {
        object.remove(chosen);
    } else {
        object[chosen] = changed(chosen, object[chosen]);
    }
    return object;
}

QJsonValue JsonMutation::changedList(const QString& key, QJsonArray list) {
    if (list.isEmpty() || below(6) == 0) {
        list.insert(below(list.size() + 1), seenUnder(key + "[]"));
    } else if (const qsizetype at = below(list.size()); below(8) == 0) {
        list.removeAt(at);
    } else {
        list[at] = changed(key + "[]", list[at]);
    }
    return list;
}

QJsonValue JsonMutation::changedLeaf(const QJsonValue& value) {
    if (value.isString()) {
        QByteArray text = value.toString().toUtf8();
        const qsizetype size = text.size();
        text.append(64, ' ');
        text.resize(
            qsizetype(LLVMFuzzerMutate(reinterpret_cast<std::uint8_t*>(text.data()), size, text.size())));
        return QString::fromUtf8(text);
    }
    if (value.isBool()) {
        return !value.toBool();
    }
    constexpr double edges[] = {0,      1,      2,       3,     0.5,        100,    101,
                                1000,   1e6,    1e6 + 1, 1e7,   0x1p31 - 1, 0x1p31, 0x1p32,
                                0x1p53, 0x1p63, 1e100,   1e308, 1e-100,     5e-324};
    const double near[] = {edges[below(std::size(edges))], -edges[below(std::size(edges))],
                           value.toDouble() + double(below(5) - 2), value.toDouble() * 2};
    return near[below(2) == 0 ? 0 : below(std::size(near))];
}

} // namespace optiscope::fuzz
