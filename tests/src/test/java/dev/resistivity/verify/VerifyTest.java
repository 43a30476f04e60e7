package dev.resistivity.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.internal.cli.Main;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The verify command against the tables of Pan, He and Hu, whose figures are in published.tsv. */
class VerifyTest {
    private record Run(int status, List<Map<String, String>> rows, String err) {
        double number(int row, String column) {
            return Double.parseDouble(rows.get(row).get(column));
        }

        /** The order at which a column falls between the last two grids. */
        double order(String column) {
            return Math.log(number(rows.size() - 2, column) / number(rows.size() - 1, column)) / Math.log(2);
        }
    }

    private static Run verify(String arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status =
                Main.execute(new PrintWriter(out), new PrintWriter(err, true), ("verify " + arguments).split(" ", -1));
        return new Run(status, table(out.toString()), err.toString());
    }

    private static List<Map<String, String>> table(String text) {
        List<String[]> lines = text.lines().map(line -> line.split("\t", -1)).toList();
        List<Map<String, String>> rows = new ArrayList<>();
        for (int line = 1; line < lines.size(); line++) {
            Map<String, String> row = new HashMap<>();
            for (int column = 0; column < lines.get(0).length; column++) {
                row.put(lines.get(0)[column], lines.get(line)[column]);
            }
            rows.add(row);
        }
        return rows;
    }

    private static Map<String, String> published(Map<String, String> ours) throws IOException {
        try (InputStream in = VerifyTest.class.getResourceAsStream("published.tsv")) {
            return table(new String(in.readAllBytes(), StandardCharsets.UTF_8)).stream()
                    .filter(row -> Stream.of("problem", "eps", "grid")
                            .allMatch(key -> row.get(key).equals(ours.get(key))))
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** Percentages, by column. Columns that the paper leaves empty are passed over. */
    private static void assertMatchesThePaper(Run run, Map<String, Integer> tolerances) throws IOException {
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.rows()).hasSize(3);
        for (int row = 0; row < 3; row++) {
            Map<String, String> paper = published(run.rows().get(row));
            assertThat(run.number(row, "residual")).isLessThanOrEqualTo(run.number(row, "eps"));
            for (String column : tolerances.keySet()) {
                if (!paper.get(column).isEmpty()) {
                    assertThat(run.number(row, column))
                            .as(column + " on " + paper.get("grid"))
                            .isCloseTo(Double.parseDouble(paper.get(column)), withinPercentage(tolerances.get(column)));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1,128,1e-8,3", "1,128,1e-9,3", "2,160,1e-12,3", "3,128,1e-11,2.87"})
    void errorsAndIterationsMatchThePaper(int problem, int grid, String eps, double guessOrder) throws IOException {
        Run run = verify("--problem " + problem + " --grid " + grid + " --eps " + eps);
        assertMatchesThePaper(
                run,
                Map.of(
                        "u_l2",
                        1,
                        "u_max",
                        1,
                        "extrapolated_l2",
                        3,
                        "extrapolated_max",
                        3,
                        "guess_l2",
                        problem == 2 ? 7 : 1));
        assertThat(run.order("guess_l2")).isCloseTo(guessOrder, within(0.05));
        // On the third grid, the count depends on rounding.
        for (int row = 0; row < 2; row++) {
            assertThat(run.number(row, "iterations"))
                    .isCloseTo(Double.parseDouble(published(run.rows().get(row)).get("iterations")), within(1.0));
        }
    }

    @Test
    void eliminatedNormIsTheStricterOne() {
        Run published = verify("--problem 3 --grid 32 --eps 1e-8");
        Run eliminated = verify("--problem 3 --grid 32 --eps 1e-8 --option norm=eliminated");
        assertThat(eliminated.number(0, "iterations")).isGreaterThan(published.number(0, "iterations"));
    }

    @Test
    void serendipityGuessIsOfThirdOrderToo() {
        assertThat(verify("--problem 1 --grid 64 --option guess=serendipity").order("guess_l2"))
                .isCloseTo(3, within(0.1));
    }

    @Test
    void interpolatedGuessIsOnlyOfSecondOrder() {
        assertThat(verify("--problem 2 --grid 80 --method cmg").order("guess_l2"))
                .isCloseTo(2, within(0.1));
    }

    @Test
    void varyingCoefficientAndRobinFaceKeepTheOrders() {
        Run run = verify("--problem 4 --grid 128 --eps 1e-12 --method ecmg");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.order("u_l2")).isCloseTo(2, within(0.05));
        assertThat(run.order("guess_l2")).isCloseTo(3, within(0.05));
        assertThat(run.order("extrapolated_l2")).isCloseTo(4, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"ecmg,6", "ecmg-cg,120", "cmg,150", "mg-v,15", "mg-w,10"})
    void everyMethodReachesThePublishedError(String method, int mostIterations) throws IOException {
        Run run = verify("--problem 1 --grid 32 --eps 1e-9 --method " + method);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.number(0, "u_l2"))
                .isCloseTo(Double.parseDouble(published(run.rows().get(0)).get("u_l2")), withinPercentage(1));
        assertThat(run.number(0, "iterations")).isBetween(1.0, (double) mostIterations);
    }

    @Test
    void fixedScheduleTakesItsStepsAndSaysThatTheyFellShort() {
        Run run = verify("--problem 1 --grid 64 --eps 1e-9 --method ecmg-fixed");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.rows()).extracting(row -> row.get("iterations")).containsExactly("16", "4");
        assertThat(run.err()).contains("not converged on 64x64x64: out of iterations");
    }

    @Test
    void residualBeyondRoundingStalls() {
        Run run = verify("--problem 3 --grid 32 --eps 1e-25");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("stalled");
    }

    @ParameterizedTest
    @CsvSource({
        "--problem 5 --grid 32, no problem 5",
        "--problem 1 --grid 48, 'coarsest grid, 8, times a power of two'",
        "--problem 2 --grid 64, 'coarsest grid, 10, times a power of two'",
        "--problem 1 --grid 1024, 1024x1024x1024 needs 3",
        "--problem 1 --grid 1073741824, fewer than 2^31",
        "--problem 1 --grid 32 --eps 0, between 0 and 1",
        "--problem 1 --grid 32 --method sor, no solver 'sor'",
        "--problem 1 --grid 32 --option guess=cubic, serendipity or lagrange"
    })
    void badRequestsAreRefusedBeforeAnyOutput(String arguments, String message) {
        Run run = verify(arguments);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(run.rows()).isEmpty();
    }
}
