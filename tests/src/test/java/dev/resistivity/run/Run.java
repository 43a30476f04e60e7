package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.internal.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One {@code run}, as a user sees it. */
record Run(int status, String out, String err, Path folder) {
    /** Runs a model given as text, in a new folder within {@code parent}. */
    static Run of(Path parent, String yaml, String... options) {
        try {
            Path folder = Files.createTempDirectory(parent, "run");
            return of(Files.writeString(folder.resolve("model.yaml"), yaml), folder.resolve("results"), options);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The same on tensor grids, where a run would choose a section. */
    static Run onGrids(Path parent, String yaml, String... options) {
        return of(parent, yaml, with("tensor", options));
    }

    static Run onSection(Path parent, String yaml, String... options) {
        return of(parent, yaml, with("section", options));
    }

    private static String[] with(String mesh, String[] options) {
        return Stream.concat(Stream.of("--mesh", mesh), Stream.of(options)).toArray(String[]::new);
    }

    /** Tensor grids and a section both meet the accuracy. */
    static void assertEachMeshMeets(Path parent, String yaml, double[] truth, double accuracy) {
        onGrids(parent, yaml, "--accuracy", Double.toString(accuracy)).assertMeets(truth, accuracy);
        onSection(parent, yaml, "--accuracy", Double.toString(accuracy)).assertMeets(truth, accuracy);
    }

    static Run of(Path model, Path results, String... options) {
        List<String> args = new ArrayList<>(List.of("run", model.toString(), "--out", results.toString()));
        args.addAll(List.of(options));
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(new PrintWriter(out, true), new PrintWriter(err, true), args.toArray(String[]::new));
        return new Run(status, out.toString(), err.toString(), results);
    }

    Run succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    List<String> text(String column) {
        return text(folder.resolve("data.csv"), column);
    }

    private static List<String> text(Path table, String column) {
        try {
            List<String> lines = Files.readAllLines(table);
            int at = List.of(lines.get(0).split(",", -1)).indexOf(column);
            assertThat(at).as(column + " in " + lines.get(0)).isNotNegative();
            return lines.stream().skip(1).map(line -> line.split(",", -1)[at]).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A column of a table, with NaN for empty cells. */
    static double[] column(Path table, String name) {
        return text(table, name).stream()
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }

    double[] column(String name) {
        return column(folder.resolve("data.csv"), name);
    }

    double[] resistances() {
        return column("resistance_ohm");
    }

    /** The run ended well, met the accuracy, and had estimates that cover 95 % of its errors within a factor of 2. */
    void assertMeets(double[] truth, double accuracy) {
        double[] errors = errors(succeeded().resistances(), truth);
        assertThat(Arrays.stream(errors).max().orElseThrow()).as("worst error").isLessThanOrEqualTo(accuracy);
        assertThat(Arrays.stream(column("relative_error")).max().orElseThrow()).isLessThanOrEqualTo(accuracy);
        assertCovers(truth, accuracy);
    }

    void assertCovers(double[] truth, double accuracy) {
        double[] errors = errors(resistances(), truth);
        double[] estimates = column("relative_error");
        int covered = 0;
        for (int i = 0; i < errors.length; i++) {
            covered += errors[i] <= 2 * estimates[i] + accuracy / 10 ? 1 : 0;
        }
        assertThat(covered).as("readings covered").isGreaterThanOrEqualTo((int) Math.ceil(0.95 * errors.length));
    }

    static double[] errors(double[] found, double[] truth) {
        assertThat(found).hasSameSizeAs(truth).isNotEmpty();
        double[] errors = new double[found.length];
        Arrays.setAll(errors, i -> Math.abs(found[i] / truth[i] - 1));
        return errors;
    }

    /** The largest relative difference from a multiple of the others. */
    static double gap(double[] found, double factor, double[] others) {
        return Arrays.stream(
                        errors(found, Arrays.stream(others).map(v -> factor * v).toArray()))
                .max()
                .orElseThrow();
    }
}
