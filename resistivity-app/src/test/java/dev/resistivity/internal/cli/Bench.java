package dev.resistivity.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A folder in which a test makes up surveys, inverts them and reads the results. */
final class Bench {
    private final Path folder;
    private String messages = "";

    /** A row of a table; an empty field is NaN. */
    record Row(Map<String, String> fields) {
        double get(String column) {
            String field = text(column);
            return field.isEmpty() ? Double.NaN : Double.parseDouble(field);
        }

        String text(String column) {
            return Objects.requireNonNull(fields.get(column), column);
        }

        boolean isWithin(double west, double east, double bottom, double top) {
            return get("x_m") > west && get("x_m") < east && get("z_m") > bottom && get("z_m") < top;
        }

        String electrodes() {
            return Stream.of("a", "b", "m", "n").map(this::text).collect(Collectors.joining(" "));
        }
    }

    Bench(Path folder) {
        this.folder = folder;
    }

    Path path(String name) {
        return folder.resolve(name);
    }

    Path write(String name, String text) throws IOException {
        return Files.writeString(path(name), text);
    }

    /** A unified file of electrodes along x, and of rows with these columns after a, b, m and n. */
    Path survey(String name, int electrodes, double spacing, String columns, List<String> rows) throws IOException {
        return write(
                name,
                electrodes + "\n# x z\n"
                        + IntStream.range(0, electrodes)
                                .mapToObj(e -> e * spacing + " 0\n")
                                .collect(Collectors.joining())
                        + rows.size() + "\n# a b m n " + columns + "\n" + String.join("\n", rows) + "\n");
    }

    /** Runs a command whose results go into a folder of this name, and expects an exit status. */
    void run(int status, String out, Object... words) {
        StringWriter err = new StringWriter();
        String[] args = Stream.concat(Stream.of(words), Stream.of("--out", path(out)))
                .map(String::valueOf)
                .toArray(String[]::new);
        int found = Main.execute(new PrintWriter(new StringWriter()), new PrintWriter(err), args);
        messages = err.toString();
        assertThat(found).as(messages).isEqualTo(status);
    }

    /** What the last command said. */
    String messages() {
        return messages;
    }

    JsonNode inversion(String out) {
        return new JsonMapper().readTree(path(out).resolve("summary.json")).get("inversion");
    }

    List<Row> table(String name) throws IOException {
        List<String> lines = Files.readAllLines(path(name));
        String[] names = lines.get(0).split(",", -1);
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(fields -> new Row(IntStream.range(0, names.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> names[i], i -> fields[i]))))
                .toList();
    }

    static double geometricMean(Stream<Row> rows, String column) {
        return Math.exp(
                rows.mapToDouble(row -> Math.log(row.get(column))).average().orElseThrow());
    }
}
