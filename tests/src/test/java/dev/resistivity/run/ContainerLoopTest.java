package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.api.ModelFile;
import dev.resistivity.api.ParameterGrid;
import dev.resistivity.api.Sensitivity;
import dev.resistivity.api.Simulation;
import dev.resistivity.internal.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sensitivities and inversion on tetrahedra, in a tank with a rod in it. */
class ContainerLoopTest {
    private static final String EARTH = """
            earth:
              resistivity: 20
              container: {box: {x: [0, 0.6], y: [0, 0.3], z: [-0.2, 0]}}
              pipes: [{path: [[0.33, 0.16, 0], [0.33, 0.16, -0.14]], radius: 0.002, resistivity: 1e-6}]
            """;
    private static final String SURVEY = """
            survey:
              electrodes: {grid: {from: [0.1, 0.1], count: [5, 2], spacing: 0.1}}
              array: dipole-dipole
            accuracy: 0.05
            """;

    @TempDir
    Path folder;

    @Test
    void theJacobianPassesTheAdjointAndTaylorTests() throws IOException {
        ModelFile file = ModelFile.read(Files.writeString(folder.resolve("tank.yaml"), EARTH + SURVEY));
        ParameterGrid cells =
                ParameterGrid.of(new double[] {0, 0.25, 0.6}, new double[] {0, 0.3}, new double[] {-0.2, -0.07, 0});
        try (Simulation simulation =
                Simulation.prepare(file, cells, file.options().withSensitivities())) {
            double[] rho = {10, 40, 25, 15};
            double[] v = {0.3, -1, 0.5, 0.8};
            simulation.predict(rho);
            Sensitivity j = simulation.sensitivity(Sensitivity.Of.RESISTANCE);
            double[] change = j.times(v);
            double[] w = new Random(1).doubles(change.length, -1, 1).toArray();
            assertThat(dot(j.transposeTimes(w), v)).isCloseTo(dot(change, w), withinPercentage(1e-7));
            float[][] columns = j.columns();
            assertThat(IntStream.range(0, 4)
                            .mapToDouble(p -> v[p] * columns[p][0])
                            .sum())
                    .isCloseTo(change[0], withinPercentage(1e-3));
            double[][] moved = new double[2][];
            for (int side = 0; side < 2; side++) {
                double step = side == 0 ? 1e-4 : -1e-4;
                moved[side] = simulation
                        .predict(IntStream.range(0, 4)
                                .mapToDouble(p -> rho[p] * Math.exp(step * v[p]))
                                .toArray())
                        .resistances();
            }
            for (int i = 0; i < change.length; i++) {
                assertThat((moved[0][i] - moved[1][i]) / 2e-4)
                        .isCloseTo(change[i], within(1e-6 * Math.abs(moved[0][i])));
            }
        }
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    /** Taken for open ground, the walls and the rod would show as structure. */
    @Test
    void invertFindsTheWaterUniform() throws IOException {
        Run data = Run.of(folder, EARTH.replace("20", "50") + SURVEY + "output: {export: [unified]}\n")
                .succeeded();
        Path model = Files.writeString(
                data.folder().resolve("start.yaml"), EARTH + "survey: {file: simulated-unified.dat}\naccuracy: 0.05\n");
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(new StringWriter()),
                new PrintWriter(err),
                "invert",
                model.toString(),
                "--out",
                folder.resolve("out").toString());
        assertThat(status).as(err.toString()).isZero();
        assertThat(Arrays.stream(Run.column(folder.resolve("out/model.csv"), "resistivity_ohm_m"))
                        .boxed())
                .allMatch(rho -> rho > 47 && rho < 53);
    }
}
