package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.internal.Outside;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Earths whose readings seem to settle on three tensor grids, while their cut cells still leave about 2 %. */
class CutCellsTest {
    /** The error of the right values. */
    private static final double REFERENCE = 3e-4;

    @ParameterizedTest
    @CsvSource({"cut-dyke, 0.01", "cut-pipe, 0.015"})
    void everyErrorIsWithinItsEstimate(String name, double accuracy, @TempDir Path folder) {
        Path known = Outside.ROOT.resolve("tests/cases").resolve(name);
        Run run = Run.of(
                known.resolve("model.yaml"), folder, "--mesh", "tensor", "--accuracy", Double.toString(accuracy));
        double[] errors = Run.errors(run.resistances(), Run.column(known.resolve("expected.csv"), "resistance_ohm"));
        double[] estimates = run.column("relative_error");
        for (int i = 0; i < errors.length; i++) {
            assertThat(errors[i]).as("reading %d", i + 1).isLessThan(estimates[i] + REFERENCE);
        }
        double worst = Arrays.stream(errors).max().orElseThrow();
        assertThat(worst).isLessThan(0.025);
        assertThat(Arrays.stream(estimates).max().orElseThrow()).isLessThan(3 * worst + accuracy);
        assertThat(run.status()).as(run.err()).isIn(worst > accuracy ? List.of(3) : List.of(0, 3));
    }
}
