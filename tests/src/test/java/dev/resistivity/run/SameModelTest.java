package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.api.ModelFile;
import dev.resistivity.api.Options;
import dev.resistivity.api.ParameterGrid;
import dev.resistivity.api.Prediction;
import dev.resistivity.api.Sensitivity;
import dev.resistivity.api.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The API on an earth that no cells can hold: a chargeable sphere in tilted anisotropy. */
class SameModelTest {
    private static final String MODEL = """
            earth:
              resistivity: {along: 100, across: 200, dip: 30, strike: 20}
              bodies: [{sphere: {center: [7, 1, -4], radius: 2.5}, resistivity: 30, chargeability: 0.2}]
            survey:
              electrodes: {line: {from: [0, 0], spacing: 2, count: 8}}
              array: wenner
            """;

    @TempDir
    Path folder;

    private ModelFile file() throws IOException {
        return ModelFile.read(Files.writeString(folder.resolve("model.yaml"), MODEL));
    }

    @Test
    void itPredictsWhatARunGives() throws IOException {
        Run run = Run.of(folder, MODEL).succeeded();
        ModelFile file = file();
        ParameterGrid cells = file.cells();
        try (Simulation simulation = Simulation.prepare(file, cells, file.options())) {
            Prediction prediction = simulation.predict(file.resistivities(cells));
            assertThat(prediction.worstError()).isLessThan(0.01);
            assertThat(Run.gap(prediction.resistances(), 1, run.resistances())).isLessThan(0.002);
            double[] chargeabilities = run.column("chargeability");
            assertThat(Arrays.stream(chargeabilities).max().orElseThrow()).isGreaterThan(0.003);
            assertThat(simulation.chargeabilities(file.resistivities(cells)))
                    .containsExactly(chargeabilities, within(5e-4));
        }
    }

    @Test
    void itsJacobianPassesTheAdjointAndTaylorTests() throws IOException {
        ModelFile file = file();
        ParameterGrid cells = ParameterGrid.under(file.survey(), 2, 6);
        Random random = new Random(3);
        double[] rho = file.resistivities(cells);
        double[] v = random.doubles(cells.count(), -0.5, 1).toArray();
        double[] w = random.doubles(file.survey().readingCount(), -1, 1).toArray();
        Options options = file.options().withGrids(2, 2).withTolerance(1e-6).withSensitivities();
        try (Simulation simulation = Simulation.prepare(file, cells, options)) {
            double[] base = simulation.predict(rho).resistances();
            Sensitivity j = simulation.sensitivity(Sensitivity.Of.RESISTANCE);
            double[] jv = j.times(v);
            assertThat(dot(w, jv))
                    .isCloseTo(dot(v, j.transposeTimes(w)), within(1e-5 * Math.sqrt(dot(w, w) * dot(jv, jv))));

            double[] remainders = DoubleStream.of(0.1, 0.05, 0.025)
                    .map(h -> {
                        double[] moved = IntStream.range(0, v.length)
                                .mapToDouble(p -> rho[p] * Math.exp(h * v[p]))
                                .toArray();
                        double[] left = simulation.predict(moved).resistances();
                        Arrays.setAll(left, row -> left[row] - base[row] - h * jv[row]);
                        return Math.sqrt(dot(left, left));
                    })
                    .toArray();
            assertThat(remainders[0] / remainders[1]).isBetween(3.7, 4.3);
            assertThat(remainders[1] / remainders[2]).isBetween(3.7, 4.3);
        }
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
