#pragma once

#include "kernels/parameter.hpp"

#include <QAbstractListModel>

namespace optiscope {

/// A method's parameters, one a row. EditRole is the text as typed, or a choice's name; a row is enabled
/// while its parameter has an effect.
class ParameterModel : public QAbstractListModel {
    Q_OBJECT

public:
    using QAbstractListModel::QAbstractListModel;

    void setParameters(std::vector<Parameter> parameters, const ParameterValues& values);
    const Parameter& parameter(int row) const { return parameters_[row]; }
    /// Those that have an effect and differ from their defaults. Text that is no number stays text,
    /// for ParameterSet to refuse.
    ParameterValues values() const;

    int rowCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;

private:
    bool hasEffect(int row) const;
    ParameterValue valueAt(int row) const;

    std::vector<Parameter> parameters_;
    QStringList texts_;
};

} // namespace optiscope
