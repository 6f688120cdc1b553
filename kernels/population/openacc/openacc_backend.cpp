#include "kernels/population/openacc/openacc_backend.hpp"

#include "kernels/compute/device.hpp"

#ifdef OPTISCOPE_WITH_OPENACC

#include "kernels/number_text.hpp"
#include "kernels/objectives/classic/classic_objective.hpp"
#include "kernels/population/host_ranking.hpp"
#include "kernels/population/serial_sweep.hpp"

#include <openacc.h>

// The structures passed by firstprivate hold device pointers already.
namespace optiscope {
namespace {

template <class Rule>
void sweepInParallel(const Rule rule, const classic::AnyFunction function) {
    const int size = rule.population.size;
#pragma acc parallel loop gang vector firstprivate(rule, function)
    for (int individual = 0; individual < size; ++individual) {
        sweepIndividual(rule, function, individual, 0, rule.rounds);
    }
}

template <class Task>
void runInParallel(const Task task) {
    const int items = task.items;
#pragma acc parallel loop gang vector firstprivate(task)
    for (int item = 0; item < items; ++item) {
        task(item);
    }
}

template <class Element>
void fillInParallel(Element* to, const Element* from, std::size_t count) {
#pragma acc parallel loop gang vector deviceptr(to, from)
    for (std::size_t place = 0; place < count; ++place) {
        to[place] = from ? from[place] : 0;
    }
}

/// An individual for each thread, with points stored coordinate by coordinate. Ranking is done on the
/// host, from the values alone.
class OpenAccBackend final : public Backend {
public:
    explicit OpenAccBackend(const Problem& problem)
        : dimension_(problem.dimension()), function_{classicFunctionOf(problem)} {}

    std::string name() const override { return "openacc"; }
    std::string description() const override {
        return acc_get_device_type() == acc_device_host ? "OpenACC, on the host" : "OpenACC, on the GPU";
    }

    Memory allocate(std::size_t bytes) override {
        Memory memory(acc_malloc(bytes), acc_free);
        if (!memory) {
            throw DeviceError("the OpenACC device is out of memory: " + formatBytes(double(bytes)) +
                              " more is needed");
        }
        fillInParallel<char>(static_cast<char*>(memory.get()), nullptr, bytes);
        return memory;
    }

    Layout layOut(int count) const override {
        return {std::size_t(count) * dimension_, 1, std::size_t(count)};
    }

    void upload(void* to, const void* hostFrom, std::size_t bytes) override {
        acc_memcpy_to_device(to, const_cast<void*>(hostFrom), bytes);
    }
    void download(void* hostTo, const void* from, std::size_t bytes) const override {
        acc_memcpy_from_device(hostTo, const_cast<void*>(from), bytes);
    }
    void copy(void* to, const void* from, std::size_t bytes) override {
        fillInParallel(static_cast<char*>(to), static_cast<const char*>(from), bytes);
    }

    void sweep(const AnyRule& rule) override {
        Rules::visit(rule.index,
                     [&]<class Rule>() { sweepInParallel(static_cast<const Rule&>(rule.base), function_); });
    }

    void run(const AnyTask& task) override {
        Tasks::visit(task.index, [&]<class Task>() { runInParallel(static_cast<const Task&>(task.base)); });
    }

    void crown(const PopulationView& population, bool first) override {
        const std::vector<Member> members = keptMembers(population);
        Champion champion{};
        download(&champion, population.champion, sizeof champion);
        champion.leader = leaderOf(members);
        if (first || isBetter(members[champion.leader].value, champion.value)) {
            champion.value = members[champion.leader].value;
            copyPoint(population, champion.leader);
        }
        upload(population.champion, &champion, sizeof champion);
    }

    void rank(const PopulationView& population, int count, int* order) override {
        std::vector<int> hostOrder(population.size);
        rankMembers(keptMembers(population), count, hostOrder.data());
        upload(order, hostOrder.data(), count * sizeof(int));
    }

    void buildWheel(const PopulationView& population, double* wheel) override {
        std::vector<double> hostWheel(population.size);
        buildWheelOf(keptMembers(population), hostWheel.data());
        upload(wheel, hostWheel.data(), hostWheel.size() * sizeof(double));
    }

    double variance(const PopulationView& population, const Member* members) const override {
        const Rows points = population.points;
        const int size = population.size;
        const int dimension = dimension_;
        double total = 0;
#pragma acc parallel loop gang reduction(+ : total) firstprivate(points) deviceptr(members)
        for (int d = 0; d < dimension; ++d) {
            const double origin = points.row(members[0].row)[d * points.coordinateStride];
            double sum = 0;
            double squares = 0;
#pragma acc loop vector reduction(+ : sum, squares)
            for (int individual = 0; individual < size; ++individual) {
                const double x = points.row(members[individual].row)[d * points.coordinateStride] - origin;
                sum += x;
                squares += x * x;
            }
            total += squares / size - square(sum / size);
        }
        return std::max(total, 0.0);
    }

    std::shared_ptr<const DeviceArray> gather(const PopulationView& population, const Member* members,
                                              std::span<const int> hostCoordinates,
                                              double* hostPositions) const override {
        const Rows points = population.points;
        const int* coordinates = hostCoordinates.data();
        const int columns = int(hostCoordinates.size());
        const int count = population.size * columns;
#pragma acc parallel loop gang vector firstprivate(points) deviceptr(members)                                \
    copyin(coordinates [0:columns]) copyout(hostPositions [0:count])
        for (int place = 0; place < count; ++place) {
            hostPositions[place] = points.row(
                members[place / columns].row)[coordinates[place % columns] * points.coordinateStride];
        }
        return nullptr;
    }

private:
    std::vector<Member> keptMembers(const PopulationView& population) const {
        std::vector<Member> members(population.size);
        download(members.data(), population.kept, members.size() * sizeof(Member));
        return members;
    }

    static void copyPoint(const PopulationView population, int leader) {
        const int dimension = population.dimension;
#pragma acc parallel loop gang vector firstprivate(population)
        for (int d = 0; d < dimension; ++d) {
            population.championPosition[d] =
                population.keptPoint(leader)[d * population.points.coordinateStride];
        }
    }

    int dimension_;
    classic::AnyFunction function_;
};

} // namespace

bool builtWithOpenAcc() {
    return true;
}

std::unique_ptr<Backend> makeOpenAccBackend(const Problem& problem) {
    return std::make_unique<OpenAccBackend>(problem);
}

} // namespace optiscope

#else

bool optiscope::builtWithOpenAcc() {
    return false;
}

std::unique_ptr<optiscope::Backend> optiscope::makeOpenAccBackend(const Problem&) {
    throw DeviceError("this Optiscope was built without OpenACC");
}

#endif
