#include "models/sampling/landscape_sampler.hpp"
#include "tests/models/sampling/custom_problem.hpp"
#include "tests/support/suite.hpp"

#include <QSemaphore>
#include <QTest>
#include <rapidcheck.h>

#include <atomic>
#include <bit>
#include <cmath>

namespace optiscope {
namespace {

Slice sliceOf(const test::PointFunction& function, int resolution = 33) {
    return {test::customProblem({{-1, 3}, {0, 2}, {-5, 5}}, function),
            {0, 1},
            {0, 0, 0},
            {{-1, 3}, {0, 2}},
            false,
            resolution};
}

struct WatchedSampler {
    std::vector<std::shared_ptr<const HeightField>> fields;
    LandscapeSampler sampler;

    WatchedSampler() {
        QObject::connect(&sampler, &LandscapeSampler::sampled,
                         [this](const auto& field) { fields.push_back(field); });
    }
};

} // namespace

class LandscapeSamplerTest : public QObject {
    Q_OBJECT

private slots:
    void samplesTheChosenPlaneThroughTheAnchor() {
        Slice slice = sliceOf([](const double* x) { return x[0] + 100 * x[1] + x[2] * x[2]; });
        slice.axes = {2, 0};
        slice.anchor = {9, 1.5, 9};
        slice.region = {{-4, 4}, {1, 3}};
        const auto field = sampleField(slice, 9);
        for (int row = 0; row < 9; ++row) {
            for (int column = 0; column < 9; ++column) {
                const double expected = 1 + row / 4.0 + 150 + (column - 4) * (column - 4);
                QVERIFY(std::abs(field->scale.valueAt(field->heights[9 * row + column]) - expected) < 1e-5);
            }
        }
        QCOMPARE(slice.valueAt({3, 2}), 161.0);
    }

    void neverEvaluatesOutsideTheRegion() {
        QVERIFY(rc::check([](short lower, unsigned short width) {
            const Interval range{lower / 7.0, lower / 7.0 + (width + 1) / 13.0};
            bool inside = true;
            Slice slice = sliceOf([&](const double* x) {
                inside = inside && std::min(x[0], x[1]) >= range.lower && std::max(x[0], x[1]) <= range.upper;
                return 0.0;
            });
            slice.region = {range, range};
            sampleField(slice, 4);
            RC_ASSERT(inside);
        }));
    }

    void valuesThatAreNotFiniteAreHoles() {
        const auto field = sampleField(sliceOf([](const double* x) { return std::log(x[0]); }), 5);
        QCOMPARE(field->heights[0], HeightScale::hole);
        QCOMPARE(field->heights[1], HeightScale::hole);
        QCOMPARE(field->scale.lowest, 0.0);
        QCOMPARE(field->scale.highest, std::log(3.0));
        QVERIFY(field->heightAt({0.9, 1}) < 0);
        QCOMPARE(field->heightAt({3, 1}), 1.0);
    }

    void heightsKeepTheOrderOfAnyValues() {
        QVERIFY(rc::check([](const std::vector<std::int64_t>& bits, bool logarithmic, bool constant) {
            std::vector<double> values(bits.size());
            std::ranges::transform(bits, values.begin(), [&](auto word) {
                return std::bit_cast<double>(constant ? bits[0] : word);
            });
            const auto scale = HeightScale::spanning(values, logarithmic);
            RC_ASSERT(scale.lowest < scale.highest);
            std::erase_if(values, [](double value) { return !std::isfinite(value); });
            std::ranges::sort(values);
            double previous = 0;
            for (const double value : values) {
                RC_ASSERT(scale.heightOf(value) >= previous);
                previous = scale.heightOf(value);
            }
            RC_ASSERT(previous <= 1);
        }));
    }

    void dropsStaleJobs() {
        QSemaphore started;
        QSemaphore gate;
        std::atomic<int> staleCalls = 0;
        std::atomic<int> skippedCalls = 0;
        WatchedSampler watched;
        const auto held = [&](const double*) {
            if (++staleCalls == 1) {
                started.release();
                gate.acquire();
            }
            return 1.0;
        };
        watched.sampler.request(sliceOf(held));
        started.acquire();
        watched.sampler.request(sliceOf([&](const double*) { return ++skippedCalls; }));
        const Slice wanted = sliceOf([](const double* x) { return x[0]; });
        watched.sampler.request(wanted);
        gate.release();

        QTRY_VERIFY(watched.sampler.isSettled());
        QVERIFY(!watched.fields.empty() && watched.fields.back()->finest);
        QVERIFY(
            std::ranges::all_of(watched.fields, [&](const auto& field) { return field->slice == wanted; }));
        QCOMPARE(skippedCalls, 0);
        QVERIFY2(staleCalls < 17 * 17, "even the coarsest grid of the stale job was abandoned");
    }

    void aMovingAnchorStarvesNothing() {
        WatchedSampler watched;
        Slice slice = sliceOf([](const double* x) { return x[0] + x[2]; }, 257);
        const auto moveOn = [&slice, &sampler = watched.sampler, &fields = watched.fields] {
            slice.anchor[2] += 1e-6;
            sampler.request(slice);
            QCoreApplication::processEvents();
            return fields.size() >= 3;
        };
        for (const QDeadlineTimer patience(20'000); !moveOn();) {
            QVERIFY(!patience.hasExpired());
        }
        QTRY_VERIFY(watched.sampler.isSettled());
        QVERIFY(watched.fields.back()->slice == slice);
    }
};

OPTISCOPE_TEST_SUITE(LandscapeSamplerTest)

} // namespace optiscope

#include "landscape_sampler_test.moc"
