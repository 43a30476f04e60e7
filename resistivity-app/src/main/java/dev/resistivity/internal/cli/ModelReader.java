package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.io.model.ModelFiles;
import dev.resistivity.internal.io.survey.SurveyFiles;
import jakarta.inject.Inject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads what a command is to simulate or invert. */
final class ModelReader {
    @Inject
    ModelReader() {}

    Model read(Path yaml, ModelFiles.Overrides overrides) {
        return ModelFiles.read(yaml, overrides);
    }

    /** The model file, and every file that it or an option names. */
    List<Path> inputs(Path yaml, ModelFiles.Overrides overrides) {
        return ModelFiles.inputs(yaml, overrides);
    }

    /** A field file, or a model file whose survey is one. */
    Model readMeasured(Path file, Optional<Path> electrodes) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file + ": this is not a plain file; save the data in one, and name that");
        }
        boolean isYaml = ModelFiles.isModelFile(file);
        Model model = isYaml
                ? read(file, ModelFiles.Overrides.ofElectrodes(electrodes))
                : ModelFiles.forSurvey(SurveyFiles.read(file, electrodes));
        if (!model.survey().isMeasured()) {
            throw new InputException(file + ": the survey has no measured values; give a field file"
                    + (isYaml ? " as survey.file" : ""));
        }
        return model;
    }

    List<Path> measuredInputs(Path file, Optional<Path> electrodes) {
        return ModelFiles.isModelFile(file)
                ? inputs(file, ModelFiles.Overrides.ofElectrodes(electrodes))
                : electrodes.map(table -> List.of(file, table)).orElse(List.of(file));
    }
}
