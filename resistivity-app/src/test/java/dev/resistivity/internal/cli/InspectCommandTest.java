package dev.resistivity.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.internal.Outside;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.quality.ReciprocalPair;
import dev.resistivity.internal.io.survey.SurveyFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class InspectCommandTest {
    /** Two pairs, of which the second differs by 40 %; then one fault to a row. */
    private static final String LINE = """
            xa,xb,xm,xn,u,i,stackerr
            0,3,1,2,1.02,0.1,0.001
            2,1,0,3,-0.98,0.1,0.001
            1,4,2,3,1.2,0.1,0.001
            2,3,1,4,0.8,0.1,0.001
            2,5,3,4,1,0.1,0.3
            3,6,4,5,0.001,0.0001,0.001
            1,0,6,7,0.01,0.1,0.001
            0,1,2,3,0.3,0.1,0.001
            4,7,5,6,30,0.1,0.001
            5,8,6,7,1,0.1,0.001
            0,6,2,4,1,0,0.001
            """;

    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    private int run(Object... words) {
        return Main.execute(
                new PrintWriter(new StringWriter()),
                new PrintWriter(err),
                Arrays.stream(words).map(String::valueOf).toArray(String[]::new));
    }

    private JsonNode inspect(Path file, Object... options) {
        assertThat(run(Stream.concat(Stream.of("inspect", file, "--out", folder.resolve("out")), Arrays.stream(options))
                        .toArray()))
                .as("%s", err)
                .isZero();
        return JsonMapper.shared().readTree(folder.resolve("out/summary.json"));
    }

    private SurveyData cleaned() {
        return SurveyFiles.read(folder.resolve("out/cleaned.dat"), Optional.empty())
                .survey();
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void aSyscalFilesPairsBecomeOneReadingEach() {
        JsonNode summary = inspect(Outside.shared("field-data/syscal/prosys2-topo.csv"));
        assertThat(summary.get("reciprocal_pairs").asInt()).isEqualTo(300);
        assertThat(cleaned().readings()).hasSize(336);
        assertThat(ReciprocalPair.in(cleaned())).isEmpty();
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains(
                        "Measured apparent resistivity",
                        "Reciprocal differences",
                        "Stack error",
                        "Bad readings of each electrode");
    }

    @Test
    void everyReadingLeftOutIsCountedWithItsReason() throws IOException {
        Object[] filters =
                "--max-reciprocal-error 0.1 --max-stack-error 0.05 --min-voltage 0.002 --max-k 500 --min-rhoa 0 --max-rhoa 1000 --drop-electrodes 9"
                        .split(" ");
        Path file = write("line.csv", LINE);
        JsonNode summary = inspect(file, filters);
        assertThat(summary.get("left_out").toString().replace("\"", ""))
                .isEqualTo(
                        "{dropped-electrode:1,high-k:1,high-reciprocal-error:2,high-rhoa:1,high-stack-error:1,low-rhoa:1,low-voltage:1,zero-current:1}");
        assertThat(cleaned().readings()).containsExactly(new Reading(1, 4, 2, 3));
        assertThat(cleaned().observed()[0]).isCloseTo(10, within(1e-12));
        assertThat(Files.readAllLines(folder.resolve("out/inspected.csv")))
                .hasSize(12)
                .element(3)
                .asString()
                .endsWith(",0.4,high-reciprocal-error,");

        Path out = folder.resolve("kept.dat");
        assertThat(run(Stream.concat(Stream.of("convert", file, out), Arrays.stream(filters))
                        .toArray()))
                .isZero();
        assertThat(SurveyFiles.read(out, Optional.empty()).survey().observed())
                .containsExactly(new double[] {10.2, -9.8, Double.NaN}, within(1e-12));
    }

    @Test
    void withoutFiltersDoubtfulReadingsAreKeptAndNamed() throws IOException {
        JsonNode summary = inspect(write("<b>line.csv", LINE));
        assertThat(summary.get("suspect").toString().replace("\"", ""))
                .isEqualTo("{high-reciprocal-error:2,high-stack-error:1,negative-rhoa:1}");
        assertThat(summary.get("error_model").isNull()).isTrue();
        assertThat(cleaned().readings()).hasSize(8);
        assertThat(cleaned().observations().get(1).relativeError()).isCloseTo(0.2, within(1e-12));
        assertThat(folder.resolve("out/report.html")).content().doesNotContain("<b>");
    }

    /** Dipole-dipole over 100 ohm m, with noise of 1 % + 0.5 mΩ. Electrode 12 has a bad contact when it measures. */
    private String noisyLine(boolean reciprocal, boolean reversed, Random random) {
        StringBuilder text = new StringBuilder("xa,xb,xm,xn,r\n");
        for (int a = 0; a < 61; a++) {
            for (int n = 1; n <= 25 && a + n + 2 < 64; n++) {
                int[] x = reciprocal
                        ? new int[] {a + n + 1, a + n + 2, a + 1, a}
                        : new int[] {a + 1, a, a + n + 1, a + n + 2};
                double r = 100 / (Math.PI * n * (n + 1) * (n + 2));
                r = r * (x[2] == 11 || x[3] == 11 ? 1.5 : 1) + (0.01 * r + 5e-4) * random.nextGaussian();
                Arrays.stream(x)
                        .forEach(place ->
                                text.append(reversed ? 63 - place : place).append(','));
                text.append(r).append('\n');
            }
        }
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void reciprocalsInASecondFileGiveTheErrorsAndTheBadElectrode(boolean reversed) throws IOException {
        Random random = new Random(3);
        JsonNode summary = inspect(
                write("normal.csv", noisyLine(false, false, random)),
                "--reciprocals",
                write("second.csv", noisyLine(true, reversed, random)),
                "--reversed=" + reversed);
        assertThat(summary.get("reciprocal_pairs").asInt())
                .isEqualTo(summary.get("readings").asInt() / 2);
        assertThat(summary.at("/error_model/relative").asDouble()).isCloseTo(0.01, withinPercentage(20));
        assertThat(summary.at("/error_model/absolute_ohm").asDouble()).isCloseTo(5e-4, withinPercentage(20));
        assertThat(summary.at("/worst_electrodes/0/electrode").asInt()).isEqualTo(12);
        assertThat(cleaned().observations().get(0).relativeError()).isCloseTo(0.01, withinPercentage(20));
    }

    @Test
    void aSurveyThatIsFilteredAwayFailsButStillGetsItsReport() throws IOException {
        assertThat(run("inspect", write("line.csv", LINE), "--max-k", 0.1, "--out", folder.resolve("out")))
                .isEqualTo(2);
        assertThat(err.toString()).contains("every reading is left out").doesNotContain("done");
        assertThat(folder.resolve("out/report.html")).isNotEmptyFile();
        assertThat(run("convert", folder.resolve("line.csv"), folder.resolve("o.dat"), "--drop-electrodes", "1-9"))
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --max-reciprocal-error 5 | is a fraction
            --max-k -1               | at least 0
            --min-rhoa 9 --max-rhoa 3| at least 9
            --drop-electrodes 10     | has no electrode 10
            --drop-electrodes 4-2    | nor a range
            --signs abs              | file, geometry
            --reversed               | --reciprocals
            """)
    void badOptionsAreNamed(String options, String message) throws IOException {
        assertThat(run(Stream.concat(
                                Stream.of("inspect", write("line.csv", LINE), "--out", folder.resolve("out")),
                                Arrays.stream(options.split(" ")))
                        .toArray()))
                .isEqualTo(2);
        assertThat(err.toString()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"inspect, no measured values", "invert, there are no readings"})
    void aFileWithoutReadingsIsRefused(String command, String cause) throws IOException {
        Path file = write("empty.dat", "4\n# x z\n0 0\n1 0\n2 0\n3 0\n0\n# a b m n r\n");
        assertThat(run(command, file, "--out", folder.resolve("out"))).isEqualTo(2);
        assertThat(err.toString()).contains(cause);
    }

    @Test
    void anInputIsNeverReplaced() throws IOException {
        assertThat(run("inspect", write("cleaned.dat", LINE), "--out", folder)).isEqualTo(2);
        assertThat(folder.resolve("cleaned.dat")).hasContent(LINE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void invertTakesTheSameOptions(boolean throughModelFile) throws IOException {
        Path data = Files.copy(Outside.shared("faults/invert-unsigned-resistances/in.dat"), folder.resolve("in.dat"));
        Path file = throughModelFile ? write("m.yaml", "earth: {resistivity: 100}\nsurvey: {file: in.dat}\n") : data;
        assertThat(run("invert", file, "--out", folder.resolve("out"), "--signs", "geometry", "--drop-electrodes", 1))
                .as("%s", err)
                .isZero();
        assertThat(folder.resolve("out/data.csv")).content().contains("dropped-electrode");
        List<String> cells = Files.readAllLines(folder.resolve("out/model.csv"));
        int column = List.of(cells.get(0).split(",", -1)).indexOf("resistivity_ohm_m");
        assertThat(Double.parseDouble(cells.get(1).split(",", -1)[column])).isCloseTo(100, withinPercentage(2));
        assertThat(run(
                        "invert",
                        file,
                        data,
                        "--out",
                        folder.resolve("series"),
                        "--signs",
                        "geometry",
                        "--reciprocals",
                        data))
                .isEqualTo(2);
        assertThat(err.toString()).contains("not to a series");
    }

    @Test
    void degreesInAModelFileAreDoubted() {
        assertThat(run("run", Outside.shared("faults/degrees-as-metres/latlonflat.yaml"), "--dry-run"))
                .isZero();
        assertThat(err.toString()).contains("look like degrees");
    }

    /** Over a uniform earth the apparent chargeability is the earth's. */
    @Test
    void aRunsOwnResultsAndExportsReadAsSurveys() throws IOException {
        Path model = write("m.yaml", """
                earth: {resistivity: 100, chargeability: 0.02}
                survey: {electrodes: {line: {from: [0, 0], spacing: 2, count: 5}}, array: wenner}
                output: {fields: none, export: [unified, res2dinv]}
                """);
        assertThat(run("run", model, "--out", folder.resolve("run")))
                .as("%s", err)
                .isZero();
        for (String name : List.of("data.csv", "simulated-unified.dat", "simulated-res2dinv.dat")) {
            inspect(folder.resolve("run").resolve(name));
            assertThat(cleaned().electrode(5)).isEqualTo(new Point(8, 0, 0));
            assertThat(cleaned().observed()[0]).isCloseTo(100 / (4 * Math.PI), withinPercentage(3));
            assertThat(cleaned().observations().get(0).ip().value()).isCloseTo(20, withinPercentage(1));
            assertThat(cleaned().ipKind().orElseThrow().unit()).isEqualTo("mV/V");
        }
    }
}
