package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.io.model.ModelFiles;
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
    Model readMeasured(Path file, ReadingOptions reading) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file + ": this is not a plain file; save the data in one, and name that");
        }
        Model model = ModelFiles.isModelFile(file)
                ? read(file, overrides(reading))
                : ModelFiles.forSurvey(reading.read(file).flagged());
        requireMeasured(model.survey(), file);
        return model;
    }

    /** A later survey of a series. A field file is read as the first's model file, if there is one, reads its own. */
    Model readLater(Path first, Path file, ReadingOptions reading) {
        if (reading.options().reciprocals().isPresent()) {
            throw new InputException(
                    "--reciprocals belongs to one survey, not to a series; join each pair of files with convert first");
        } else if (!ModelFiles.isModelFile(first) || ModelFiles.isModelFile(file)) {
            return readMeasured(file, reading);
        }
        Model model = read(first, overrides(reading).withSurvey(Optional.of(file), reading.options()));
        requireMeasured(model.survey(), file);
        return model;
    }

    static void requireMeasured(SurveyData survey, Path file) {
        if (!survey.isMeasured()) {
            throw new InputException(file + ": the survey has no measured values; give a field file"
                    + (ModelFiles.isModelFile(file) ? " as survey.file" : ""));
        }
    }

    List<Path> measuredInputs(Path file, ReadingOptions reading) {
        return ModelFiles.isModelFile(file) ? inputs(file, overrides(reading)) : reading.inputs(file);
    }

    private static ModelFiles.Overrides overrides(ReadingOptions reading) {
        return ModelFiles.Overrides.ofElectrodes(reading.electrodes()).withSurvey(Optional.empty(), reading.options());
    }
}
