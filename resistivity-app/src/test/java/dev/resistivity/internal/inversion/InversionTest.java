package dev.resistivity.internal.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.api.Options;
import dev.resistivity.api.ParameterGrid;
import dev.resistivity.api.Simulation;
import dev.resistivity.api.Survey;
import dev.resistivity.internal.Outside;
import dev.resistivity.internal.cli.HostModule;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.InversionState;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.forward.Jacobian;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.MeshSelection;
import dev.resistivity.internal.forward.parameters.CellDesign;
import dev.resistivity.internal.forward.parameters.Parameterisation;
import dev.resistivity.internal.forward.parameters.ParametricModel;
import dev.resistivity.internal.inversion.fitting.GaussNewton;
import dev.resistivity.internal.inversion.fitting.LinearMap;
import dev.resistivity.internal.inversion.fitting.Misfit;
import dev.resistivity.internal.inversion.fitting.Vectors;
import dev.resistivity.internal.io.model.InversionSection;
import dev.resistivity.internal.io.model.ModelFiles;
import dev.resistivity.internal.io.survey.SurveyFiles;
import dev.resistivity.solver.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InversionTest {
    private static final Options COARSE =
            Options.defaults().withAccuracy(0.03).withGrids(2, 2).withSensitivities();
    private static final Path LINE = Outside.ROOT.resolve("models/data/noisy-line.dat");

    private static final MeshSelection MESHING = HostModule.injector(List.of()).getInstance(MeshSelection.class);

    @TempDir
    Path folder;

    private static GaussNewton.Stop invert(Path file, Misfit misfit, int iterations) {
        Model read = model(file);
        Model model = read.with(InversionSection.with(
                read.inversion(), Map.of("robust", "" + (misfit == Misfit.ROBUST), "iterations", "" + iterations)));
        MeasurementErrors errors = MeasurementErrors.of(model.survey(), OptionalDouble.empty());
        try (var inversion = new SurveyInversion(subsurface(model), model, errors, Optional.empty(), note -> {})) {
            return inversion.iterate(Optional.empty(), state -> {});
        }
    }

    private static Subsurface subsurface(Model model) {
        ParameterCells cells = new CellDesign(model).cells(Double.NaN, Double.NaN);
        return new MeshedSubsurface(model, cells, MESHING, Settings.defaults(), Job.Listener.DEAF);
    }

    private static double[] resistivities(GaussNewton.Stop stop) {
        return Arrays.stream(stop.state().unknowns()).map(Math::exp).toArray();
    }

    private static Model model(Path file) {
        return ModelFiles.forSurvey(SurveyFiles.read(file, Optional.empty()));
    }

    /** The survey with other measurements, whose errors are 2 %. */
    private Path measured(Survey survey, double[] resistances) throws IOException {
        StringBuilder text = new StringBuilder(survey.electrodeCount() + "\n# x y z\n");
        double[] xyz = survey.electrodes();
        for (int i = 0; i < xyz.length; i++) {
            text.append(xyz[i]).append(i % 3 == 2 ? "\n" : " ");
        }
        text.append(resistances.length).append("\n# a b m n r err\n");
        int[] abmn = survey.readings();
        for (int i = 0; i < abmn.length; i++) {
            text.append(abmn[i]).append(i % 4 == 3 ? " " + resistances[i / 4] + " 0.02\n" : " ");
        }
        return Files.writeString(folder.resolve("measured.dat"), text);
    }

    @Test
    void blocksAreFoundInTheirPlaces() throws IOException {
        Random random = new Random(7);
        double[] noisy = Files.readAllLines(Outside.shared("cases/blocks/expected.csv")).stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[4]) * (1 + 0.02 * random.nextGaussian()))
                .toArray();
        Survey survey = Survey.read(Outside.shared("cases/blocks/survey.dat"));
        GaussNewton.Stop result = invert(measured(survey, noisy), Misfit.LEAST_SQUARES, 10);
        assertThat(result.ending()).isEqualTo(GaussNewton.Ending.FITTED);
        assertThat(result.state().last().rms()).isBetween(0.017, 0.022);

        double[] rho = resistivities(result);
        double[] centres = ParameterGrid.under(survey).centres(survey);
        List<Integer> ranked = IntStream.range(0, rho.length)
                .filter(p -> centres[3 * p + 2] < -5 && centres[3 * p + 2] > -10)
                .boxed()
                .sorted((p, q) -> Double.compare(rho[p], rho[q]))
                .toList();
        int conductor = ranked.get(0);
        int resistor = ranked.get(ranked.size() - 1);
        assertThat(rho[conductor]).isLessThan(40);
        assertThat(centres[3 * conductor]).isBetween(10.0, 20.0);
        assertThat(centres[3 * conductor + 1]).isBetween(10.0, 25.0);
        assertThat(rho[resistor]).isGreaterThan(300);
        assertThat(centres[3 * resistor]).isBetween(35.0, 45.0);
        assertThat(centres[3 * resistor + 1]).isBetween(5.0, 20.0);
    }

    @Test
    void aCompressedJacobianGivesNearlyTheSameProductsAndCoverage() {
        Model line = model(LINE);
        List<Reading> withRepeats = line.survey().readings().stream()
                .flatMap(r -> Stream.of(r, new Reading(r.m(), r.n(), r.b(), r.a()), r))
                .toList();
        Model model = line.with(SurveyData.planned(line.survey().electrodes(), withRepeats), List.of());
        ParameterCells cells = new CellDesign(model).cells(2, 8);
        Parameterisation parameters =
                Parameterisation.filling(cells, model.earth().terrain());
        double[] earth = new CellDesign(model).contrasts(cells);
        Job job = Job.of(model, Settings.defaults(), Job.Listener.DEAF)
                .on(cells, parameters.typical(earth), Job.Wanted.SENSITIVITIES);
        ParametricModel forward = new ParametricModel(MESHING.build(job), parameters);
        try (var storing = new MeshResponse(forward, Long.MAX_VALUE);
                var applying = new MeshResponse(
                        forward, Jacobian.bytes(model.survey().readings().size(), cells.count()) - 1)) {
            LinearMap stored = storing.predict(earth).derivative().get();
            Subsurface.Prediction predicted = applying.predict(earth);
            LinearMap applied = predicted.derivative().get();
            double[] scales =
                    Arrays.stream(predicted.resistances()).map(r -> 1 / r).toArray();
            double[] v = new Random(1).doubles(earth.length).toArray();

            assertThat(applied.scaledRows(scales).times(v))
                    .containsExactly(stored.scaledRows(scales).times(v), within(2e-3));
            assertThat(applied).isInstanceOf(SparseJacobian.class);
            assertThat(Vectors.dot(applied.transposeTimes(scales), v))
                    .isCloseTo(Vectors.dot(scales, applied.times(v)), within(1e-8));
            assertThat(Arrays.stream(Vectors.over(applied.squaredColumns(scales), stored.squaredColumns(scales))))
                    .allMatch(ratio -> ratio > 0.4 && ratio < 2);
        }
    }

    /** The root mean square difference in ln ρ. */
    private static double distance(GaussNewton.Stop a, GaussNewton.Stop b) {
        double[] first = Vectors.plus(a.state().reference(), 1, a.state().perturbation());
        double[] second = Vectors.plus(b.state().reference(), 1, b.state().perturbation());
        return Vectors.rms(Vectors.plus(first, -1, second));
    }

    /** The line's readings with 2 % noise, over 100 ohm m with a body 4 m wide and 2 m thick. */
    private static double[] overABody(double resistivity) {
        Survey survey = Survey.read(LINE);
        ParameterGrid grid = ParameterGrid.under(survey);
        double[] at = grid.centres(survey);
        double[] earth = new double[grid.count()];
        Arrays.setAll(earth, p -> Math.abs(at[3 * p] - 8) < 2 && Math.abs(at[3 * p + 2] + 2) < 1 ? resistivity : 100);
        Random random = new Random(0);
        try (Simulation simulation = Simulation.prepare(survey, grid, COARSE)) {
            return Arrays.stream(simulation.predict(earth).resistances())
                    .map(r -> r * (1 + 0.02 * random.nextGaussian()))
                    .toArray();
        }
    }

    private static double[] withEvery25thTimes(double factor, int first, double[] resistances) {
        for (int row = first; row < resistances.length; row += 25) {
            resistances[row] *= factor;
        }
        return resistances;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 13, 19})
    void theRobustMisfitWithstandsOutliers(int first) throws IOException {
        Survey clean = Survey.read(LINE);
        GaussNewton.Stop best = invert(LINE, Misfit.LEAST_SQUARES, 10);
        Path spoilt = measured(clean, withEvery25thTimes(3, first, clean.observed()));
        GaussNewton.Stop robust = invert(spoilt, Misfit.ROBUST, 10);
        GaussNewton.Stop plain = invert(spoilt, Misfit.LEAST_SQUARES, 4);
        assertThat(robust.ending()).isEqualTo(GaussNewton.Ending.FITTED);
        assertThat(distance(robust, best)).isLessThan(0.1).isLessThan(distance(plain, best) / 3);
    }

    @Test
    void aBodyThatFewReadingsSeeIsNotTakenForOutliers() throws IOException {
        Path survey = measured(Survey.read(LINE), overABody(10));
        GaussNewton.Stop robust = invert(survey, Misfit.ROBUST, 10);
        assertThat(robust.ending()).isEqualTo(GaussNewton.Ending.FITTED);
        assertThat(Arrays.stream(resistivities(robust)).min().orElseThrow())
                .as("nearer to the body than to its host")
                .isLessThan(Math.sqrt(10 * 100));
    }

    @Test
    void aUniformEarthWithOutliersIsFitted() throws IOException {
        Path survey = measured(Survey.read(LINE), withEvery25thTimes(3, 7, overABody(100)));
        GaussNewton.Stop robust = invert(survey, Misfit.ROBUST, 10);
        assertThat(robust.ending()).isEqualTo(GaussNewton.Ending.FITTED);
        assertThat(Arrays.stream(resistivities(robust))).allMatch(rho -> rho > 90 && rho < 110);
    }

    @Test
    void readingsThatContradictEachOtherDoNotStallTheFirstStep() throws IOException {
        Path file = Files.writeString(
                folder.resolve("twice.dat"),
                Files.readString(LINE)
                        .replace("\n111\n", "\n112\n")
                        .replace("\n2 1 3 4 ", "\n2 1 3 4 0.002 0.02\n2 1 3 4 "));
        InversionState state = invert(file, Misfit.LEAST_SQUARES, 1).state();
        assertThat(state.last().step()).isGreaterThan(0.2);
        assertThat(state.last().chi()).isLessThan(0.8 * state.history().get(0).chi());
    }

    @Test
    void errorsAreFlooredAndFlawsFlagged() throws IOException {
        SurveyData survey =
                model(Files.writeString(folder.resolve("flawed.dat"), """
                4
                # x z
                0 0
                1 0
                2 0
                3 0
                4
                # a b m n r err
                1 4 2 3 2.0 0
                1 4 3 2 -2.0 0.05
                1 4 2 3 -2.0 0.05
                1 1 2 3 2.0 0.05
                """)).survey();
        Data data = Data.of(
                survey, new double[] {6, -6, 6, Double.NaN}, MeasurementErrors.of(survey, OptionalDouble.empty()));
        assertThat(data.flagged(new BitSet()).observations())
                .extracting(Observation::flag)
                .containsExactly("", "", "negative-rhoa left-out", "repeated-electrode left-out");
        double[] high = {2.02, -2.02, 0, 0};
        assertThat(data.residuals(high)).containsExactly(new double[] {-1, -0.2}, within(0.01));
        assertThat(data.residuals(new double[] {-2, 2, 0, 0})[1])
                .as("the wrong sign")
                .isGreaterThan(100);
        assertThat(MeasurementErrors.of(survey, OptionalDouble.of(0.004)).relative())
                .containsOnly(0.004);
    }
}
