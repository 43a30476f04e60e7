package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.model.Constraints;
import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.forward.parameters.CellDesign;
import dev.resistivity.internal.inversion.MeasurementErrors;
import dev.resistivity.internal.io.output.Checkpoint;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Measured data with their errors, and the cells that they are inverted for.
 *
 * @param isReleased whether those are the first release's, for the sake of a checkpoint that it wrote
 * @param first the unknowns of the survey that this one is compared with, or none
 */
record InversionInput(Model model, ParameterCells cells, MeasurementErrors errors, boolean isReleased, double[] first) {
    static InversionInput of(Model model, ParameterCells cells, double[] first) {
        return new InversionInput(
                model,
                cells,
                MeasurementErrors.of(model.survey(), model.inversion().errors().relative()),
                false,
                first);
    }

    /** What the first release made of the same command, if it could have run it. It discounted outliers only if told to. */
    static Optional<InversionInput> released(Model model) {
        InversionPlan plan = model.inversion();
        if (!plan.constraints().equals(Constraints.NONE)
                || model.earth().materials().stream().anyMatch(Material::fixed)) {
            return Optional.empty();
        }
        try {
            return Optional.of(new InversionInput(
                    model.with(plan.withRobust(plan.robust().orElse(false))),
                    CellDesign.released(model).cells(plan.cell(), plan.depth()),
                    MeasurementErrors.released(model.survey(), plan.errors().relative()),
                    true,
                    new double[0]));
        } catch (InputException tooManyCells) {
            return Optional.empty();
        }
    }

    boolean owns(Checkpoint checkpoint) {
        return checkpoint.fingerprint() == fingerprint() && checkpoint.state().reference().length == cells.count();
    }

    /**
     * A checksum of all that a checkpoint's meaning depends on. Values are rounded first, so that the last bit of a
     * cosine on another machine does not count. It is part of the checkpoint's format.
     */
    int fingerprint() {
        SurveyData survey = model.survey();
        InversionPlan plan = model.inversion();
        Earth earth = model.earth();
        CRC32 crc = new CRC32();
        ByteBuffer word = ByteBuffer.allocate(8);
        Stream.concat(
                        survey.electrodes().stream(),
                        IntStream.range(0, cells.count()).mapToObj(cell -> cells.centre(cell, earth.terrain())))
                .flatMapToDouble(p -> DoubleStream.of(p.x(), p.y(), p.z()))
                .forEach(metres -> crc.update(
                        word.putLong(0, Math.round(1e4 * metres + 0.123)).array()));
        Stream.of(
                        survey.readings().stream()
                                .flatMapToDouble(r -> DoubleStream.of(r.a(), r.b(), r.m(), r.n()))
                                .toArray(),
                        survey.observed(),
                        errors.relative(),
                        earth.isUniform() ? new double[0] : cells.sample(earth),
                        new double[] {plan.isRobust() ? 1 : 0, plan.verticalWeight(), plan.grids()},
                        isReleased ? new double[0] : later())
                .flatMapToDouble(Arrays::stream)
                .forEach(value -> crc.update(
                        word.putLong(0, Float.floatToIntBits((float) value)).array()));
        return (int) crc.getValue();
    }

    /** What the first release did not know of. */
    private double[] later() {
        Constraints asked = model.inversion().constraints();
        return Stream.of(
                        DoubleStream.of(
                                asked.norm() == Constraints.Norm.BLOCKY ? 1 : 0,
                                asked.lambda().orElse(0),
                                asked.bounds().low(),
                                asked.bounds().high(),
                                first.length == 0
                                        ? 0
                                        : model.inversion().errors().change().orElse(0)),
                        model.earth().materials().stream()
                                .mapToDouble(material -> material.fixed()
                                        ? material.resistivity().mean()
                                        : 0),
                        model.survey().observations().stream()
                                .mapToDouble(seen -> seen.flag().isEmpty() ? 0 : 1),
                        Arrays.stream(first))
                .flatMapToDouble(values -> values)
                .toArray();
    }
}
