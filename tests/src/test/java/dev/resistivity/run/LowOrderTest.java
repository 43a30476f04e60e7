package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.api.ModelFile;
import dev.resistivity.api.Options;
import dev.resistivity.api.ParameterGrid;
import dev.resistivity.api.Prediction;
import dev.resistivity.api.Simulation;
import dev.resistivity.api.Survey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where conductors touch along an edge, tensor grids converge at less than first order. A section is graded to it. */
class LowOrderTest {
    private static final String LINE =
            "survey: {electrodes: {line: {from: [0, 0], spacing: 2, count: 14}}, array: dipole-dipole}\n";

    @TempDir
    Path folder;

    @Test
    void boxesThatTouchAlongAnEdgeAreNotTakenForSettled() {
        String model = LINE + """
                earth:
                  resistivity: 100
                  bodies:
                    - {box: {x: [6, 11], depth: [0.5, 1.5]}, resistivity: 2.5}
                    - {box: {x: [11, 17], depth: [1.5, 3.75]}, resistivity: 2.5}
                """;
        double[] truth =
                Run.onSection(folder, model, "--accuracy", "0.004").succeeded().resistances();
        Run run = Run.onGrids(folder, model + "mesh: {max-grids: 3}\n", "--accuracy", "0.02");
        double error = Run.gap(run.resistances(), 1, truth);
        assertThat(error).isGreaterThan(0.02);
        assertThat(run.status()).isEqualTo(3);
        assertThat(Arrays.stream(run.column("relative_error")).max().orElseThrow())
                .isBetween(0.8 * error, 3 * error);
    }

    @Test
    void theirEstimateHoldsOnTheFirstGridsToo() {
        String model = """
                survey: {electrodes: {line: {from: [0, 0], spacing: 2, count: 14}}, array: wenner}
                earth:
                  resistivity: 100
                  bodies:
                    - {box: {x: [6, 12], depth: [3, 6]}, resistivity: 2.5}
                    - {box: {x: [12, 20], depth: [6, 10]}, resistivity: 2.5}
                """;
        double[] truth =
                Run.onSection(folder, model, "--accuracy", "0.001").succeeded().resistances();
        Run run = Run.onGrids(folder, model, "--accuracy", "0.05").succeeded();
        assertThat(Arrays.stream(run.column("relative_error")).max().orElseThrow())
                .isGreaterThan(Run.gap(run.resistances(), 1, truth));
    }

    @Test
    void theEstimateCoversRoughParameterCells() throws IOException {
        Survey survey = ModelFile.read(
                        Files.writeString(folder.resolve("model.yaml"), LINE + "earth: {resistivity: 1}"))
                .survey();
        ParameterGrid cells = ParameterGrid.of(
                IntStream.range(-2, 16).mapToDouble(i -> 2.0 * i).toArray(),
                new double[] {-9, 9},
                new double[] {-12, -4, -2, -1, 0});
        double[] earth =
                new Random(8).doubles(cells.count(), -2, 2).map(Math::exp).toArray();
        try (Simulation section = Simulation.prepare(
                        survey, cells, earth, Options.defaults().withAccuracy(0.004));
                Simulation grids = Simulation.prepare(
                        survey,
                        cells,
                        earth,
                        Options.defaults().withMesh("tensor").withGrids(2, 4))) {
            Prediction found = grids.predict(earth);
            double error =
                    Run.gap(found.resistances(), 1, section.predict(earth).resistances());
            assertThat(error).isGreaterThan(0.01);
            assertThat(found.worstError()).isBetween(error, 3 * error);
        }
    }
}
