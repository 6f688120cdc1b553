#include "models/files/experiment_file.hpp"

#include "kernels/input_error.hpp"
#include "models/files/safe_write.hpp"
#include "models/files/settings_json.hpp"
#include "models/files/text_file.hpp"

#include <QJsonArray>
#include <QJsonDocument>

namespace optiscope {
namespace {

constexpr int formatVersion = 1;
constexpr qint64 maxExperimentBytes = 128'000'000;

void checkHeader(const JsonField& json) {
    if (!json["format"].isText() || json["format"].text() != "optiscope") {
        throw InputError(R"(not an Optiscope experiment: it lacks "format": "optiscope")");
    }
    const std::int64_t version = json["version"].count(maxCount);
    if (version > formatVersion) {
        throw InputError("it has format version " + std::to_string(version) +
                         ", and this Optiscope reads up to " + std::to_string(formatVersion) +
                         "; open it with a newer one");
    }
    if (json["workspace"].text() != "landscape") {
        json["workspace"].refuse(R"("landscape")");
    }
}

SearchSettings checkedSettings(const JsonField& json, const LinkedFiles& files) {
    SearchSettings settings = settingsFromJson(json, files);
    validate(settings);
    return settings;
}

Experiment experimentFromJson(const JsonField& json, const LinkedFiles& files) {
    checkHeader(json);
    json.allowOnly({"format", "version", "workspace", "settings", "progress", "view", "earlier_runs"});
    Experiment experiment{checkedSettings(json["settings"], files), progressFromJson(json["progress"]),
                          json["view"].object()};
    for (const JsonField& run : json["earlier_runs"].elements()) {
        run.allowOnly({"settings", "progress"});
        experiment.earlierRuns.push_back(
            {checkedSettings(run["settings"], files), progressFromJson(run["progress"])});
    }
    return experiment;
}

} // namespace

Experiment loadExperiment(const QString& path, const ReadProgress& progress) {
    const QString text = readTextFile(path, maxExperimentBytes);
    try {
        return experimentFromJson(JsonField::parse(text), LinkedFiles(path, progress));
    } catch (const InputError& error) {
        throw InputError(path.toStdString() + ": " + error.what());
    }
}

void saveExperiment(const Experiment& experiment, const QString& path) {
    const LinkedFiles files(path);
    QJsonArray earlierRuns;
    for (const auto& [settings, progress] : experiment.earlierRuns) {
        earlierRuns.append(
            QJsonObject{{"settings", toJson(settings, files)}, {"progress", toJson(progress)}});
    }
    const QJsonObject json{{"format", "optiscope"},
                           {"version", formatVersion},
                           {"workspace", "landscape"},
                           {"settings", toJson(experiment.settings, files)},
                           {"progress", toJson(experiment.progress)},
                           {"view", experiment.view},
                           {"earlier_runs", earlierRuns}};
    writeFile(path, QJsonDocument(json).toJson());
}

} // namespace optiscope
