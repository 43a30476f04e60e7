package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.internal.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Legal input that the grids cannot settle ends with a reason, and never with a confident number or a crash. */
class HonestEndsTest {
    private static final String FOUR =
            "survey: {electrodes: {line: {from: [0, 0], spacing: 2, count: 4}}, readings: %s}\nmesh: {max-grids: 3}\n";
    private static final String TANK =
            "earth: {resistivity: %s, bodies: [{box: {x: [-1, 7], y: [-1, 1], depth: [0, 2]}, resistivity: 20}]}\n"
                    + FOUR;

    @TempDir
    Path folder;

    private static void assertFallsShort(Run run, String... said) {
        assertThat(run.status()).as(run.err()).isEqualTo(3);
        assertThat(run.err()).contains(said);
        assertThat(run.folder().resolve("summary.json")).content().contains("\"accuracy_reached\": false");
    }

    @Test
    void aSecondGridThatDoesNotFitIsRefusedBeforeSolving() {
        // Gradient readings share one current pair, so no part of them has a smaller grid.
        String readings = IntStream.range(2, 299)
                .mapToObj(m -> "[1, 300, " + m + ", " + (m + 1) + "]")
                .collect(Collectors.joining(", "));
        String model = """
                earth: {resistivity: 100, layers: [{thickness: 5, resistivity: 30}]}
                survey: {electrodes: {line: {from: [0, 0], spacing: 2, count: 300}}, readings: [%s]}
                mesh: {max-grids: 3}
                memory: 50 MB
                """.formatted(readings);
        for (Run run : List.of(Run.of(folder, model), Run.of(folder, model, "--dry-run"))) {
            assertThat(run.status()).as(run.err()).isEqualTo(2);
            assertThat(run.err()).containsPattern("the second .* needs \\d+ MB").doesNotContain("iterations");
        }
    }

    /** Whatever the vectors' width, the first grid's fields must give way to a second grid that was foretold to fit. */
    @Test
    void aSecondGridThatJustFitsIsSolved() {
        String model = """
                earth: {resistivity: 100, layers: [{thickness: 5, resistivity: 30}]}
                survey: {electrodes: {line: {from: [0, 0], spacing: 2, count: 130}}, array: dipole-dipole}
                mesh: {max-grids: 2}
                """;
        String needed =
                Run.of(folder, model, "--dry-run").out().lines().toList().get(2).split("\t", -1)[3];
        Run run = Run.of(folder, model + "memory: " + (Integer.parseInt(needed) + 1) + " MB\n");
        assertThat(run.status()).as(run.err()).isIn(0, 3);
    }

    @Test
    void aSolverThatBreaksDownEndsTheRunWithItsReason() {
        String earth = "earth: {resistivity: 1e18, layers: [{thickness: 1, resistivity: 1e-9, chargeability: 0.5}]}\n";
        Run run = Run.of(
                folder, earth + FOUR.formatted("[[1, 4, 2, 3], [1, 0, 2, 0]]").replace("3}", "3, padding: 1e8}"));
        assertFallsShort(run, "the solver did not converge");
        assertThat(run.err().indexOf("span a factor of 1e27"))
                .isBetween(0, run.err().indexOf("iterations"));
        assertThat(run.text("flag")).containsOnly("inaccurate");
    }

    @Test
    void aCommonPotentialDoesNotMakeReadingsNearNull() {
        Run mild = Run.of(folder, TANK.formatted("1e6", "[[1, 4, 2, 3], [2, 3, 1, 4]]"))
                .succeeded();
        assertThat(mild.text("flag")).containsOnly("");
        assertThat(mild.resistances()[0]).isCloseTo(10.3, withinPercentage(1));

        Run harsh = Run.of(folder, TANK.formatted("1e9", "[[1, 4, 2, 3], [2, 3, 1, 4]]"));
        assertFallsShort(harsh, "lost in the rounding");
        assertThat(harsh.text("flag")).containsOnly("inaccurate");
    }

    @Test
    void electrodesOnAnUnresolvedWallAreNotNearNull() {
        Run run = Run.of(folder, """
                earth:
                  resistivity: 1e9
                  bodies: [{cylinder: {from: [0, 0, 0], to: [0, 0, -0.4], radius: 0.3}, resistivity: 10}]
                survey:
                  electrodes: {points: [[0.3, 0, -0.1], [0.212132, 0.212132, -0.1], [0, 0.3, -0.1], [-0.212132, 0.212132, -0.1], [0.3, 0, -0.3]]}
                  readings: [[1, 2, 3, 4], [1, 4, 2, 3]]
                mesh: {max-grids: 3}
                """);
        assertFallsShort(run, "short of the accuracy");
        assertThat(run.text("flag")).containsOnly("inaccurate");
    }

    @Test
    void aSurveyOfNullReadingsDoesNotReachTheAccuracy() {
        Run run = Run.of(folder, """
                earth: {resistivity: 100}
                survey: {electrodes: {points: [[-2, 0], [2, 0], [0, -1], [0, 1]]}, readings: [[1, 2, 3, 4]]}
                """);
        assertFallsShort(run, "every reading is near-null");
        assertThat(run.folder().resolve("summary.json")).content().contains("\n  \"worst_estimated_error\": null");
    }

    @Test
    void cellsTooSmallForTheMemoryAreRefusedAtOnce() throws IOException {
        Path data = dev.resistivity.internal.Outside.ROOT.resolve("models/data/noisy-line.dat");
        Path model = Files.writeString(
                folder.resolve("model.yaml"), "earth: {resistivity: 100}\nmemory: 2 GB\nsurvey: {file: " + data + "}");
        StringWriter said = new StringWriter();
        PrintWriter err = new PrintWriter(said, true);
        assertThat(Main.execute(
                        err,
                        err,
                        "invert",
                        model.toString(),
                        "--cell",
                        "0.01",
                        "--out",
                        folder.resolve("out").toString()))
                .isEqualTo(2);
        assertThat(said.toString()).contains("but the second", "--cell");
    }
}
