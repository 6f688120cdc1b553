#include "models/input/parameter_model.hpp"

#include "models/input/typed_number.hpp"

namespace optiscope {

void ParameterModel::setParameters(std::vector<Parameter> parameters, const ParameterValues& values) {
    beginResetModel();
    parameters_ = std::move(parameters);
    texts_.clear();
    for (const Parameter& parameter : parameters_) {
        const auto given = values.find(parameter.name);
        texts_ << QString::fromStdString(
            toText(given == values.end() ? parameter.defaultValue : given->second));
    }
    endResetModel();
}

ParameterValues ParameterModel::values() const {
    ParameterValues values;
    for (int row = 0; row < rowCount(); ++row) {
        if (hasEffect(row) && valueAt(row) != parameters_[row].defaultValue) {
            values[parameters_[row].name] = valueAt(row);
        }
    }
    return values;
}

int ParameterModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : int(parameters_.size());
}

QVariant ParameterModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) {
        return {};
    }
    const Parameter& record = parameters_[index.row()];
    switch (role) {
    case Qt::DisplayRole:
        return QString::fromStdString(record.label);
    case Qt::EditRole:
        return texts_[index.row()];
    case Qt::ToolTipRole:
        return QString("<p>%1</p><p><tt>%2</tt>: %3; %4 by default.</p>")
            .arg(QString::fromStdString(record.help).toHtmlEscaped(), QString::fromStdString(record.name),
                 QString::fromStdString(record.allowed()).toHtmlEscaped(),
                 QString::fromStdString(toText(record.defaultValue)));
    default:
        return {};
    }
}

bool ParameterModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (!index.isValid() || role != Qt::EditRole) {
        return false;
    }
    texts_[index.row()] = value.toString();
    // A choice can switch any other row on or off.
    emit dataChanged(this->index(0), this->index(rowCount() - 1));
    return true;
}

Qt::ItemFlags ParameterModel::flags(const QModelIndex& index) const {
    return index.isValid() && hasEffect(index.row()) ? Qt::ItemIsEnabled | Qt::ItemIsEditable
                                                     : Qt::NoItemFlags;
}

bool ParameterModel::hasEffect(int row) const {
    const Parameter::Condition& condition = parameters_[row].condition;
    for (int other = 0; other < rowCount(); ++other) {
        if (parameters_[other].name == condition.parameter) {
            return condition.choices.empty()
                       ? valueAt(other) != ParameterValue(parameters_[other].minimum)
                       : std::ranges::count(condition.choices, texts_[other].toStdString()) > 0;
        }
    }
    return true;
}

ParameterValue ParameterModel::valueAt(int row) const {
    const Parameter::Kind kind = parameters_[row].kind;
    if (const auto whole = typedWhole(texts_[row]); whole && kind == Parameter::Kind::Integer) {
        return double(*whole);
    }
    if (const auto real = typedReal(texts_[row]); real && kind != Parameter::Kind::Choice) {
        return *real;
    }
    return texts_[row].toStdString();
}

} // namespace optiscope
