package dev.resistivity.internal.cli;

import dev.resistivity.api.ModelFile;
import dev.resistivity.api.Options;
import dev.resistivity.api.ParameterGrid;
import dev.resistivity.api.Survey;
import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.forward.CellDesign;
import dev.resistivity.internal.forward.ParameterCells;
import dev.resistivity.internal.inversion.Data;
import dev.resistivity.internal.io.model.ModelFiles;
import dev.resistivity.internal.io.survey.SurveyFiles;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * A field file or a model file, as the API sees it for the iterations and as a model for the results.
 *
 * @param start ohm m per parameter; empty to start from the median apparent resistivity
 */
public record InversionInput(
        Model model, InversionPlan plan, Survey survey, ParameterGrid grid, Options options, Optional<double[]> start) {

    /** {@code overrides} lays the command line over the file's plan. */
    public static InversionInput read(Path file, Optional<Path> electrodes, UnaryOperator<InversionPlan> overrides) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file + ": this is not a plain file; save the data in one, and name that");
        }
        Optional<ModelFile> yaml = ModelFiles.isModelFile(file)
                ? Optional.of(electrodes.map(e -> ModelFile.read(file, e)).orElseGet(() -> ModelFile.read(file)))
                : Optional.empty();
        Model model = yaml.isPresent()
                ? ModelFiles.read(file, ModelFiles.Overrides.ofElectrodes(electrodes))
                : ModelFiles.forSurvey(SurveyFiles.read(file, electrodes));
        if (!model.survey().isMeasured()) {
            throw new InputException(file + ": the survey has no measured values; give a field file"
                    + (yaml.isPresent() ? " as survey.file" : ""));
        }
        Survey survey = yaml.map(ModelFile::survey)
                .orElseGet(() -> electrodes.map(e -> Survey.read(file, e)).orElseGet(() -> Survey.read(file)));
        InversionPlan plan = overrides.apply(model.inversion());
        ParameterGrid grid = ParameterGrid.under(survey, plan.cell(), plan.depth());
        Earth earth = model.earth();
        boolean uniform = earth.layers().isEmpty()
                && earth.bodies().isEmpty()
                && earth.gridded().isEmpty();
        return new InversionInput(
                model,
                plan,
                survey,
                grid,
                yaml.map(ModelFile::options).orElseGet(Options::defaults),
                yaml.filter(y -> !uniform).map(y -> y.resistivities(grid)));
    }

    /** The same cells as {@link #grid}. */
    ParameterCells cells() {
        return new CellDesign(model).cells(plan.cell(), plan.depth());
    }

    /**
     * A checksum of all that a checkpoint's meaning depends on. Values are rounded first, so that the last bit of a
     * cosine on another machine does not count. It is part of the checkpoint's format.
     */
    public int fingerprint() {
        CRC32 crc = new CRC32();
        ByteBuffer word = ByteBuffer.allocate(8);
        Stream.of(survey.electrodes(), grid.centres(survey))
                .flatMapToDouble(Arrays::stream)
                .forEach(metres -> crc.update(
                        word.putLong(0, Math.round(1e4 * metres + 0.123)).array()));
        Stream.of(
                        Arrays.stream(survey.readings()).asDoubleStream().toArray(),
                        survey.observed(),
                        Data.errors(survey, plan.error()),
                        start.orElse(new double[0]),
                        new double[] {plan.robust() ? 1 : 0, plan.verticalWeight(), plan.grids()})
                .flatMapToDouble(Arrays::stream)
                .forEach(value -> crc.update(
                        word.putLong(0, Float.floatToIntBits((float) value)).array()));
        return (int) crc.getValue();
    }
}
