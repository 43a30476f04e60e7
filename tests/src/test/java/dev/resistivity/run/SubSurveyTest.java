package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.api.ModelFile;
import dev.resistivity.api.ParameterGrid;
import dev.resistivity.api.Prediction;
import dev.resistivity.api.Sensitivity;
import dev.resistivity.api.Simulation;
import dev.resistivity.internal.domain.geometry.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** Long lines whose hard readings all lie near one end. */
class SubSurveyTest {
    private static final Spread LINE = Spread.line(40, 5);
    private static final String CONDUCTOR =
            LINE.over("{resistivity: 1000, bodies: [{sphere: {center: [22, 12, 0], radius: 8}, resistivity: 1}]}");
    private static final double[] TRUTH = LINE.truth(ClosedForms.halfSphere(1000, new Point(22, 12, 0), 8, 1));

    private static final String NO_THIRD_GRID = "memory: 300MB\naccuracy: 0.02\n";

    @TempDir
    Path folder;

    @Test
    void subSurveysReachTheAccuracyWhereTheNextGridCannotFit() throws IOException {
        Run run = Run.onGrids(folder, CONDUCTOR + NO_THIRD_GRID);
        run.assertMeets(TRUTH, 0.02);
        assertThat(run.err()).contains("sub-survey,   0 to go");
        assertThat(run.text("flag")).containsOnly("");
        assertThat(Files.readString(run.folder().resolve("summary.json"))).contains("\"close_ups\": [ {");
        assertThat(Files.readString(run.folder().resolve("report.html"))).contains("solved in sub-surveys");
    }

    /** The estimate is twice the true error here, and just above the accuracy. */
    @Test
    void subSurveysComeWithinOnePercentOfTheTruthInAGigabyte() {
        Run run = Run.onGrids(folder, CONDUCTOR + "memory: 1GB\n");
        assertThat(run.err()).contains("sub-survey,   0 to go");
        assertThat(Run.gap(run.resistances(), 1, TRUTH)).isLessThan(0.01);
        run.assertCovers(TRUTH, 0.01);
    }

    @Test
    void subSurveysThatCannotReachTheAccuracyStillImproveOnTheWhole() {
        Run run = Run.onGrids(folder, CONDUCTOR + "memory: 300MB\n", "--accuracy", "0.005");
        assertThat(run.status()).as(run.err()).isEqualTo(3);
        assertThat(run.err()).contains("sub-survey", "raise `memory`");
        assertThat(Arrays.stream(run.column("relative_error")).max().orElseThrow())
                .isLessThan(0.02);
        run.assertCovers(TRUTH, 0.005);
    }

    /** Three times the line has parts of the same size, and so three times the work. */
    @Test
    void aLongSurveyStartsInPartsWhoseGridsDoNotGrowWithIt() throws IOException {
        long[] largest = new long[2];
        for (int i = 0; i < 2; i++) {
            String model = """
                    earth: {resistivity: 50, bodies: [{box: {x: [203, .inf]}, resistivity: 400}]}
                    survey: {electrodes: {line: {from: [0, 0], spacing: 2, count: %d}}, array: {type: dipole-dipole, max-n: 4}}
                    """.formatted(i == 0 ? 300 : 900);
            Run run = Run.onGrids(folder, model).succeeded();
            double[][] x = Stream.of("a", "b", "m", "n").map(run::column).toArray(double[][]::new);
            ToDoubleBiFunction<Point, Point> contact = ClosedForms.contact(50, 203, 400);
            DoubleBinaryOperator pole =
                    (from, to) -> contact.applyAsDouble(new Point(2 * from - 2, 0, 0), new Point(2 * to - 2, 0, 0));
            double[] truth = new double[x[0].length];
            Arrays.setAll(
                    truth,
                    r -> pole.applyAsDouble(x[0][r], x[2][r])
                            - pole.applyAsDouble(x[0][r], x[3][r])
                            - pole.applyAsDouble(x[1][r], x[2][r])
                            + pole.applyAsDouble(x[1][r], x[3][r]));
            run.assertMeets(truth, 0.01);
            assertThat(run.folder().resolve("fields.vtr")).isNotEmptyFile();
            JsonNode parts = new ObjectMapper()
                    .readTree(run.folder().resolve("summary.json").toFile())
                    .get("close_ups");
            assertThat(parts.size()).isGreaterThan(3);
            largest[i] = parts.findValues("nodes").stream()
                    .mapToLong(JsonNode::asLong)
                    .max()
                    .orElseThrow();
        }
        assertThat(largest[1]).isLessThan(2 * largest[0]);
    }

    @Test
    void aDryRunForetellsTheParts() {
        String model = """
                earth: {resistivity: 100, layers: [{thickness: 5, resistivity: 30}]}
                survey: {electrodes: {line: {from: [0, 0], spacing: 2, count: 300}}, array: {type: dipole-dipole, max-n: 6}}
                memory: 40 MB
                """;
        assertThat(Run.onGrids(folder, model, "--dry-run").succeeded().err())
                .contains("parts, of which this is the largest");
        assertThat(Run.onGrids(folder, model).succeeded().resistances()).hasSizeGreaterThan(1700);
    }

    @Test
    void gridsThatWereAskedForButDoNotFitAreToldOf() {
        Run run = Run.onGrids(folder, LINE.over("{resistivity: 100}") + "memory: 100MB\nmesh: {min-grids: 4}\n");
        assertThat(run.succeeded().err()).contains("mesh.min-grids asks for 4 grids, but only 2 fit");
    }

    @Test
    void subSurveysKeepToTheMostGridsAllowed() {
        Run run = Run.onGrids(folder, CONDUCTOR + "mesh: {max-grids: 2}\n");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).doesNotContain("sub-survey");
        assertThat(run.text("flag")).contains("inaccurate");
    }

    @Test
    void aSubSurveySolvesTheComparedEarthsToo() {
        String earth = "{resistivity: 50, chargeability: 0.02,"
                + " bodies: [{box: {x: [17, .inf]}, resistivity: 2000, chargeability: 0.2}]}";
        Run run = Run.onGrids(
                folder, LINE.over(earth) + "design: {anomaly: true}\nmemory: 150MB\n", "--accuracy", "0.002");
        double[] plain = LINE.truth(ClosedForms.contact(50, 17, 2000));
        run.assertMeets(plain, 0.002);
        assertThat(run.err()).contains("sub-survey");

        double[] charged = LINE.truth(ClosedForms.contact(50 / 0.98, 17, 2000 / 0.8));
        double[] host = LINE.truth(ClosedForms::halfSpace);
        double[] chargeability = run.column("chargeability");
        double[] anomaly = run.column("anomaly");
        for (int i = 0; i < plain.length; i++) {
            assertThat(chargeability[i] - (1 - plain[i] / charged[i])).isBetween(-0.001, 0.001);
            assertThat((1 + anomaly[i]) / (plain[i] / (50 * host[i]))).isBetween(0.997, 1.003);
        }
    }

    @Test
    void aReadingKeepsItsNoiseWhicheverGridsGiveIt() {
        String noisy = CONDUCTOR + "design: {noise: {relative: 0.05, seed: 4}}\n";
        Run close = Run.onGrids(folder, noisy + NO_THIRD_GRID).succeeded();
        Run coarse = Run.onGrids(folder, noisy + "mesh: {max-grids: 2}\n");
        assertThat(close.err()).contains("sub-survey");
        double[] noise = Run.errors(close.column("noisy_ohm"), close.resistances());
        assertThat(Run.gap(noise, 1, Run.errors(coarse.column("noisy_ohm"), coarse.resistances())))
                .isLessThan(1e-3);
    }

    @Test
    void theApiPredictsAndDifferentiatesOnTheSameParts() throws IOException {
        ModelFile file = ModelFile.read(Files.writeString(folder.resolve("model.yaml"), CONDUCTOR + NO_THIRD_GRID));
        ParameterGrid cells = file.cells();
        double[] resistivities = file.resistivities(cells);
        try (Simulation simulation = Simulation.prepare(
                file, cells, file.options().withMemory(450 << 20).withSensitivities())) {
            assertThat(simulation.gridNodes()).hasSize(2);
            assertThat(simulation.shortfall()).isEmpty();
            Prediction prediction = simulation.predict(
                    Arrays.stream(resistivities).map(rho -> 3 * rho).toArray());
            assertThat(prediction.worstError()).isLessThan(0.02);
            assertThat(Run.gap(prediction.resistances(), 3, TRUTH)).isLessThan(0.02);
            double[] everywhere = new double[cells.count()];
            Arrays.fill(everywhere, 1);
            assertThat(Arrays.stream(simulation
                            .sensitivity(Sensitivity.Of.LOG_RESISTANCE)
                            .times(everywhere)))
                    .as("each reading is differentiated by one part")
                    .allMatch(sum -> Math.abs(sum - 1) < 0.01);
        }
    }
}
