package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.forward.parameters.CellDesign;
import dev.resistivity.internal.forward.parameters.Parameterisation;
import dev.resistivity.internal.inversion.Data;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Measured data with the cells that they are inverted for.
 *
 * @param start ohm m per parameter; empty to start from the median apparent resistivity
 */
record InversionInput(Model model, InversionPlan plan, Parameterisation parameters, Optional<double[]> start) {
    /** An anisotropic earth is scaled cell by cell, and so keeps its anisotropy and its bodies' outlines. */
    static InversionInput of(Model model, InversionPlan plan) {
        ParameterCells cells = new CellDesign(model).cells(plan.cell(), plan.depth());
        Earth earth = model.earth();
        boolean isotropic = cells.isIsotropicIn(earth);
        return new InversionInput(
                model,
                plan,
                isotropic ? Parameterisation.filling(cells, earth.terrain()) : Parameterisation.scaling(cells, earth),
                earth.isUniform() ? Optional.empty() : Optional.of(cells.sample(earth)));
    }

    ParameterCells cells() {
        return parameters.cells();
    }

    /**
     * A checksum of all that a checkpoint's meaning depends on. Values are rounded first, so that the last bit of a
     * cosine on another machine does not count. It is part of the checkpoint's format.
     */
    int fingerprint() {
        SurveyData survey = model.survey();
        CRC32 crc = new CRC32();
        ByteBuffer word = ByteBuffer.allocate(8);
        Stream.concat(
                        survey.electrodes().stream(),
                        IntStream.range(0, cells().count())
                                .mapToObj(cell ->
                                        cells().centre(cell, model.earth().terrain())))
                .flatMapToDouble(p -> DoubleStream.of(p.x(), p.y(), p.z()))
                .forEach(metres -> crc.update(
                        word.putLong(0, Math.round(1e4 * metres + 0.123)).array()));
        Stream.of(
                        survey.readings().stream()
                                .flatMapToDouble(r -> DoubleStream.of(r.a(), r.b(), r.m(), r.n()))
                                .toArray(),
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
