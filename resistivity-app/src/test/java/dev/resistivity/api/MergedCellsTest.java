package dev.resistivity.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A line so long that it is solved in parts, which merge the cells far from them. A section merges none. */
class MergedCellsTest {
    private static final int COUNT = 320;
    private static final ParameterGrid CELLS = ParameterGrid.of(
            IntStream.range(-2, COUNT + 2).mapToDouble(i -> 2.0 * i).toArray(),
            new double[] {-9, 9},
            new double[] {-12, -4, -2, 0});

    @TempDir
    Path folder;

    private Survey line() throws IOException {
        return ModelFile.read(Files.writeString(folder.resolve("model.yaml"), """
                        earth: {resistivity: 100}
                        survey: {electrodes: {line: {from: [0, 0], spacing: 2, count: %d}}, array: {type: dipole-dipole, max-n: 4}}
                        """.formatted(COUNT)))
                .survey();
    }

    @Test
    void partsPredictAndDifferentiateAsTheWholeDoes() throws IOException {
        double[] earth = new Random(3)
                .doubles(CELLS.count(), -0.6, 0.6)
                .map(m -> 100 * Math.exp(m))
                .toArray();
        double[] v = IntStream.range(0, earth.length)
                .mapToDouble(p -> Math.sin(p / 5.0))
                .toArray();
        Prediction right;
        double[] rightChanges;
        try (Simulation whole = Simulation.prepare(
                line(), CELLS, earth, Options.defaults().withMesh("section").withAccuracy(0.005))) {
            right = whole.predict(earth);
            rightChanges = whole.predict(IntStream.range(0, v.length)
                            .mapToDouble(p -> earth[p] * Math.exp(1e-3 * v[p]))
                            .toArray())
                    .resistances();
        }
        double[] resistances = right.resistances();
        Arrays.setAll(rightChanges, i -> (rightChanges[i] - resistances[i]) / 1e-3);

        Options options =
                Options.defaults().withSensitivities().withAccuracy(0.03).withMesh("tensor");
        try (Simulation parts = Simulation.prepare(line(), CELLS, earth, options)) {
            Prediction found = parts.predict(earth);
            assertThat(parts.gridNodes()[0]).as("one part's").isLessThan(30 * COUNT);
            assertThat(found.worstError()).isLessThan(0.03);
            assertThat(worstGap(found.resistances(), resistances, resistances))
                    .isLessThan(found.worstError() + right.worstError());

            Sensitivity merged = parts.sensitivity(Sensitivity.Of.RESISTANCE);
            double[] changes = merged.times(v);
            assertThat(worstGap(changes, rightChanges, resistances)).isLessThan(0.03);
            assertThat(dot(merged.transposeTimes(changes), v)).isCloseTo(dot(changes, changes), withinPercentage(0.1));
        }
    }

    @Test
    void partsTakeOverWhereTheSensitivitiesOfASectionDoNotFit() throws IOException {
        Options options =
                Options.defaults().withSensitivities().withAccuracy(0.1).withMemory(1_200_000_000);
        try (Simulation simulation = Simulation.prepare(line(), CELLS, options)) {
            double[] earth = new double[CELLS.count()];
            Arrays.fill(earth, 70);
            double[] factors = simulation.geometricFactors();
            double[] resistances = simulation.predict(earth).resistances();
            assertThat(simulation.mesh()).isEqualTo("tensor");
            assertThat(IntStream.range(0, factors.length).mapToDouble(i -> factors[i] * resistances[i]))
                    .allMatch(rhoa -> Math.abs(rhoa / 70 - 1) < 0.01);
        }
    }

    private static double worstGap(double[] a, double[] b, double[] scale) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Math.abs((a[i] - b[i]) / scale[i]))
                .max()
                .orElseThrow();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
