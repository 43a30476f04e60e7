package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The solver's steps, which unlike its time are the same on every run. */
class StepsTest {
    @TempDir
    Path folder;

    private int[] stepsPerGrid(double body) {
        String model = """
                earth: {resistivity: 100, bodies: [{box: {x: [10, 25], y: [5, 15], depth: [5, 15]}, resistivity: %s}]}
                survey:
                  electrodes: {grid: {from: [0, 0], count: [8, 4], spacing: 5}}
                  array: {type: dipole-dipole, max-n: 5}
                mesh: {min-grids: 3, max-grids: 3}
                """;
        return Pattern.compile("(\\d+) iterations")
                .matcher(Run.of(folder, model.formatted(body)).err())
                .results()
                .mapToInt(found -> Integer.parseInt(found.group(1)))
                .toArray();
    }

    @Test
    void neitherFinerGridsNorAContrastOfAMillionNeedManyMore() {
        int[] mild = stepsPerGrid(10);
        assertThat(mild).hasSize(3);
        assertThat(mild[2]).isLessThanOrEqualTo(mild[1]);
        for (double body : new double[] {1e-4, 1e8}) {
            int[] harsh = stepsPerGrid(body);
            for (int grid = 0; grid < 3; grid++) {
                assertThat(harsh[grid]).as("grid %d over %s", grid, body).isBetween(1, 2 * mild[grid]);
            }
        }
    }
}
