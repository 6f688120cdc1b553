#include "kernels/compute/random.hpp"
#include "tests/support/suite.hpp"

#include <QTest>

#include <Random123/philox.h>
#include <rapidcheck.h>

namespace optiscope::test {

class RandomTest : public QObject {
    Q_OBJECT

private slots:
    void philoxAgreesWithRandom123() {
        QVERIFY(rc::check([](const std::array<std::uint32_t, 6>& in) {
            const auto theirs = r123::Philox4x32()({{in[0], in[1], in[2], in[3]}}, {{in[4], in[5]}});
            const auto ours = philox<std::uint64_t>({in[4], in[5]}, {{in[0], in[1], in[2], in[3]}});
            for (int word = 0; word < 4; ++word) {
                RC_ASSERT(std::uint32_t(ours.word[word]) == theirs[word]);
            }
        }));
    }

    void drawsStayInTheirRanges() {
        QVERIFY(uniformOf(std::uint64_t{0}) == 0 && uniformOf(~std::uint64_t{0}) == 1 - 0x1p-32);
        QCOMPARE(indexOf(~std::uint64_t{0}, 7), 6);
        QCOMPARE(streakOf(0, logarithm(0.0), 9), 0);
        QCOMPARE(streakOf(~std::uint64_t{0}, logarithm(1.0), 9), 9);
    }

    void normalNumbersFollowTheBellCurve() {
        constexpr int count = 100'000;
        std::vector<double> sample;
        for (int k = 0; k < count; ++k) {
            const auto draws = RandomStream{keyOfIteration(1, 1)}.blockOf(k, 0);
            sample.push_back(normalOf(uniformOf(draws.word[0]), uniformOf(draws.word[1])));
        }
        std::sort(sample.begin(), sample.end());
        // Kolmogorov and Smirnov's test at the 0.1% level.
        for (int k = 0; k < count; ++k) {
            QVERIFY(std::abs(std::erfc(-sample[k] / std::sqrt(2)) / 2 - (k + 0.5) / count) <
                    1.95 / std::sqrt(count));
        }
    }
};

OPTISCOPE_TEST_SUITE(RandomTest)

} // namespace optiscope::test

#include "random_test.moc"
