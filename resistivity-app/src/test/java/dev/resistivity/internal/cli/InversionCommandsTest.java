package dev.resistivity.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.internal.Outside;
import dev.resistivity.internal.io.output.Checkpoint;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class InversionCommandsTest {
    private static final Path LINE = Outside.ROOT.resolve("models/data/noisy-line.dat");

    @TempDir
    Path folder;

    private String messages = "";

    private int run(String command, Path file, String... options) {
        List<String> args = new ArrayList<>(List.of(command, file.toString(), "--out", folder.toString()));
        args.addAll(List.of(options));
        StringWriter err = new StringWriter();
        int status =
                Main.execute(new PrintWriter(new StringWriter()), new PrintWriter(err), args.toArray(String[]::new));
        messages = err.toString();
        return status;
    }

    private JsonNode inversion() {
        return new JsonMapper().readTree(folder.resolve("summary.json")).get("inversion");
    }

    private List<String> column(String file, String name) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve(file));
        int at = List.of(lines.get(0).split(",")).indexOf(name);
        return lines.stream().skip(1).map(line -> line.split(",", -1)[at]).toList();
    }

    /** Two grids keep the final readings quick; the iterations are as they would be. */
    private Path onTwoGrids(Path survey) throws IOException {
        Files.copy(survey, folder.resolve("field.dat"));
        return Files.writeString(
                folder.resolve("field.yaml"),
                "earth: {resistivity: 1}\nsurvey: {file: field.dat}\nmesh: {max-grids: 2}\naccuracy: 0.2\n");
    }

    @Test
    void theManualsCommandsRun() throws IOException {
        List<String> commands = Files.readAllLines(Outside.ROOT.resolve("docs/inversion.md")).stream()
                .filter(line -> line.startsWith("./resistivity "))
                .toList();
        assertThat(commands).hasSize(2);
        for (String command : commands) {
            String[] words = command.split(" ", -1);
            int status = run(words[1], Outside.ROOT.resolve(words[2]), Arrays.copyOfRange(words, 3, words.length));
            assertThat(status).as(messages).isZero();
        }
        assertThat(inversion().get("chi").asDouble()).isBetween(0.9, 1.2);
        assertThat(column("data.csv", "relative_error")).allMatch(e -> Double.parseDouble(e) <= 0.01);
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("Recovered model", "are fitted to their measurement errors");

        // The recovered model, read back as an earth, gives the same readings.
        List<String> fitted = column("data.csv", "resistance_ohm");
        Path again = Files.writeString(
                folder.resolve("again.yaml"), "earth: {resistivity: 1, gridded: {file: fields.vtr, extend: true}}\n");
        run("sensitivity", again, "--survey", LINE.toString(), "--accuracy", "0.05");
        List<String> read = column("readings.csv", "resistance_ohm");
        for (int row = 0; row < fitted.size(); row++) {
            assertThat(Double.parseDouble(read.get(row)))
                    .isCloseTo(Double.parseDouble(fitted.get(row)), withinPercentage(1));
        }
    }

    @Test
    void measurementsAreNeverReplacedByResults() throws IOException {
        Path data = Files.copy(LINE, folder.resolve("data.csv"));
        assertThat(run("invert", data)).isEqualTo(2);
        assertThat(messages).contains("is an input");
        assertThat(data).hasSameBinaryContentAs(LINE);
    }

    @Test
    void aResumedInversionEndsWhereAnUnbrokenOneDoes() throws IOException {
        Path file = onTwoGrids(LINE);
        assertThat(run("invert", file, "--iterations", "1")).isEqualTo(3);
        assertThat(messages).contains("the iterations ran out");
        assertThat(run("invert", file, "--resume", "--error", "0.1")).isEqualTo(2);
        assertThat(messages).contains("other data or settings");
        assertThat(run("invert", file)).as(messages).isZero();
        assertThat(messages).contains("resuming").doesNotContain("iteration  0");
        double[] resumed =
                Checkpoint.read(folder.resolve(Checkpoint.NAME)).state().perturbation();
        assertThat(run("invert", file, "--restart")).isZero();
        assertThat(messages).contains("iteration  0");
        assertThat(Checkpoint.read(folder.resolve(Checkpoint.NAME)).state().perturbation())
                .containsExactly(resumed, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"res3dinv/gallery-3d.dat", "unified/slagdump-2d-topo.ohm"})
    void fieldDataAreFitted(String name) throws IOException {
        run("invert", onTwoGrids(Outside.shared("field-data/" + name)));
        assertThat(inversion().get("rms_misfit").asDouble()).isLessThan(0.05);
        assertThat(inversion().get("iterations").asInt()).isLessThanOrEqualTo(10);
        assertThat(inversion().get("cells").get(1).asInt() == 1).isEqualTo(name.contains("2d"));
    }

    /** Least squares made a resistive pipe 90 m deep of one reading near x = 195 m. */
    @Test
    void aFieldLineWithWildReadingsIsFittedAtTheDefaults() throws IOException {
        Bench bench = new Bench(folder);
        bench.run(0, "out", "invert", Outside.shared("field-data/abem/luneplate-ls.txt"));

        assertThat(bench.inversion("out").get("outliers").asInt()).isBetween(2, 16);
        assertThat(bench.table("out/model.csv").stream()
                        .filter(cell -> cell.isWithin(180, 210, -100, -30))
                        .mapToDouble(cell -> cell.get("resistivity_ohm_m")))
                .isNotEmpty()
                .allMatch(rho -> rho < 10);
    }

    @Test
    void unusableReadingsKeepTheirRows() throws IOException {
        Path file = onTwoGrids(LINE);
        Files.writeString(folder.resolve("field.dat"), Files.readString(LINE).replace("\n2 1 3 4 ", "\n2 1 3 4 -"));
        assertThat(run("invert", file)).as(messages).isZero();
        assertThat(column("data.csv", "flag")).hasSize(111).first().isEqualTo("negative-rhoa left-out");
        assertThat(inversion().get("readings_used").asInt()).isEqualTo(110);
    }

    @Test
    void aRobustFitSaysHowManyReadingsItLeavesUnfitted() throws IOException {
        Path file = onTwoGrids(Outside.shared("field-data/res3dinv/gallery-3d.dat"));
        Path data = folder.resolve("field.dat");
        String text = Files.readString(data, StandardCharsets.ISO_8859_1);
        Files.writeString(data, text.replace(" 249.73 ", " 2497.3 "), StandardCharsets.ISO_8859_1);
        assertThat(run("invert", file, "--robust")).as(messages).isZero();
        assertThat(messages).contains("without 1 outlier,");
        assertThat(inversion().get("outliers").asInt()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "invert, blocks.yaml, --robust, no measured values",
        "invert, inversion.yaml, --error=3, such as 0.03 for 3 %",
        "invert, inversion.yaml, --resume, there is no",
        "invert, inversion.yaml, --cell=0.001, use wider ones",
        "invert, inversion.yaml, --bounds=5, two resistivities",
        "invert, inversion.yaml, --norm=sharp, blocky",
        "sensitivity, blocks.yaml, --cell=0.1, use larger cells",
    })
    void badRequestsAreRefusedBeforeSolving(String command, String model, String option, String message) {
        assertThat(run(command, Outside.ROOT.resolve("models").resolve(model), option))
                .isEqualTo(2);
        assertThat(messages).contains(message);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theJacobianOfAnAnisotropicEarthWithASphereSumsToOne() throws IOException {
        Path file = Files.writeString(folder.resolve("m.yaml"), """
                earth:
                  resistivity: {xx: 100, yy: 100, zz: 200}
                  bodies: [{sphere: {center: [6, 0, -3], radius: 2}, resistivity: 300}]
                survey: {electrodes: {line: {from: [0, 0], spacing: 2, count: 10}}, array: dipole-dipole}
                mesh: {max-grids: 2}
                """);
        run("sensitivity", file);
        ByteBuffer npy = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("jacobian.npy")))
                .order(ByteOrder.LITTLE_ENDIAN);
        int rows = column("readings.csv", "a").size();
        List<String> x = column("parameters.csv", "x_m");
        int start = 10 + npy.getShort(8);
        assertThat(new String(npy.array(), 10, start - 10, StandardCharsets.US_ASCII))
                .contains("'shape': (" + rows + ", " + x.size() + ")");
        assertThat(npy.limit()).isEqualTo(start + 4 * rows * x.size());
        for (int row = 0; row < rows; row++) {
            int first = start + 4 * row * x.size();
            assertThat(IntStream.range(0, x.size())
                            .mapToDouble(p -> npy.getFloat(first + 4 * p))
                            .sum())
                    .isCloseTo(1, within(0.003));
        }
        double underFirstReading = IntStream.range(0, x.size())
                .filter(p -> Double.parseDouble(x.get(p)) < 8)
                .mapToDouble(p -> npy.getFloat(start + 4 * p))
                .sum();
        assertThat(underFirstReading).isCloseTo(1, within(0.05));
        assertThat(folder.resolve("coverage.vtr")).isNotEmptyFile();
    }
}
