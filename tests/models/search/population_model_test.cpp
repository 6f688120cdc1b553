#include "models/search/population_model.hpp"
#include "tests/support/suite.hpp"

#include <QAbstractItemModelTester>
#include <QTest>

#include <cmath>

using namespace optiscope;

class PopulationModelTest : public QObject {
    Q_OBJECT

    /// Individual i stands at x8 = −i.
    static std::shared_ptr<SearchFrame> frameWith(const std::vector<double>& values) {
        auto frame = std::make_shared<SearchFrame>();
        frame->values = values;
        frame->coordinates = {7};
        for (int individual = 0; individual < frame->population(); ++individual) {
            frame->positions.push_back(-individual);
        }
        return frame;
    }

    static QList<int> order(const PopulationModel& model) {
        QList<int> individuals;
        for (int row = 0; row < model.rowCount(); ++row) {
            individuals << model.individualAt(row);
        }
        return individuals;
    }

private slots:
    void sortsWithNanWorstAndKeepsSortingNewFrames() {
        PopulationModel model;
        const QAbstractItemModelTester tester(&model);
        model.setFrame(frameWith({NAN, 2, INFINITY, -1}));
        model.sort(PopulationModel::ValueColumn, Qt::AscendingOrder);
        QCOMPARE(order(model), QList({3, 1, 2, 0}));
        QCOMPARE(model.index(0, PopulationModel::NumberColumn).data(), "4");
        QCOMPARE(model.index(3, PopulationModel::ValueColumn).data(), "NaN");
        model.setFrame(frameWith({0, NAN, 5, 1}));
        QCOMPARE(order(model), QList({0, 3, 2, 1}));
        QVERIFY(model.rowsOf({1, 3, 99}) == std::vector({1, 3}));
        model.sort(PopulationModel::ValueColumn, Qt::DescendingOrder);
        QCOMPARE(order(model), QList({1, 2, 3, 0}));
    }

    void followsTheFramesShape() {
        PopulationModel model;
        const QAbstractItemModelTester tester(&model);
        model.sort(PopulationModel::FirstCoordinateColumn, Qt::AscendingOrder);
        model.setFrame(frameWith({1, 2, 3}));
        QCOMPARE(model.headerData(PopulationModel::FirstCoordinateColumn, Qt::Horizontal, Qt::DisplayRole),
                 "x8");
        QCOMPARE(order(model), QList({2, 1, 0}));
        model.setFrame(frameWith({1}));
        QCOMPARE(model.rowCount(), 1);
        model.setFrame(nullptr);
        QCOMPARE(model.rowCount(), 0);
    }
};

OPTISCOPE_TEST_SUITE(PopulationModelTest)
#include "population_model_test.moc"
