package dev.resistivity.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.internal.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The readings come from tensor grids, with 1 % of noise, and sections invert them. */
class InvertSectionTest {
    private static final String LINE =
            "survey: {electrodes: {line: {from: [0, 0], spacing: 2, count: 20}}, array: dipole-dipole}\n";
    private static final String BLOCKS = """
            earth:
              resistivity: 100
              chargeability: %s
              bodies:
              - {box: {x: [7, 13], y: [-300, 300], z: [-4, -1]}, resistivity: 30, chargeability: %1$s}
              - {box: {x: [22, 28], y: [-300, 300], z: [-4, -1]}, resistivity: %s, chargeability: %s}
            """;

    @TempDir
    static Path folder;

    private static List<Bench.Row> before;
    private static List<Bench.Row> after;
    private final Bench bench = new Bench(folder);
    private final Random random = new Random(5);

    @BeforeAll
    static void simulate() throws IOException {
        before = simulated("before", BLOCKS.formatted(0.005, 100, 0.1));
        after = simulated("after", BLOCKS.formatted(0, 50, 0));
    }

    private static List<Bench.Row> simulated(String name, String earth) throws IOException {
        Bench bench = new Bench(folder);
        bench.run(0, name, "run", bench.write(name + ".yaml", earth + LINE), "--mesh", "tensor", "--accuracy", 0.02);
        return bench.table(name + "/data.csv");
    }

    private double noise() {
        return 1 + 0.01 * random.nextGaussian();
    }

    private Path measured(List<Bench.Row> rows) throws IOException {
        return bench.survey(
                "line.dat",
                20,
                2,
                "r err",
                rows.stream()
                        .map(row -> row.electrodes() + " " + row.get("resistance_ohm") * noise() + " 0.01")
                        .toList());
    }

    private static boolean isInTheSecondBlock(Bench.Row cell) {
        return cell.isWithin(22, 28, -4, -1);
    }

    private static boolean isBesideIt(Bench.Row cell) {
        return cell.isWithin(0, 18, -6, 0) || cell.isWithin(32, 38, -6, 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1000, -1000})
    void aChargeableBlockIsFoundWithTheDatasSign(int unit) throws IOException {
        bench.run(
                0,
                "ip",
                "invert",
                bench.survey(
                        "ip.dat",
                        20,
                        2,
                        "r err ip",
                        before.stream()
                                .map(row -> row.electrodes() + " " + row.get("resistance_ohm") * noise() + " 0.01 "
                                        + unit * row.get("chargeability") * noise())
                                .toList()));

        List<Bench.Row> cells = bench.table("ip/model.csv");
        assertThat(Collections.max(cells, Comparator.comparingDouble(cell -> cell.get("ip") / unit)))
                .matches(InvertSectionTest::isInTheSecondBlock);
        assertThat(cells.stream()
                        .filter(InvertSectionTest::isInTheSecondBlock)
                        .mapToDouble(cell -> cell.get("ip") / unit)
                        .average()
                        .orElseThrow())
                .isCloseTo(0.1, withinPercentage(30));
        assertThat(cells.stream().filter(InvertSectionTest::isBesideIt))
                .allMatch(cell -> cell.get("ip") / unit < 0.015);
        assertThat(bench.inversion("ip").get("ip").get("fitted").asBoolean()).isTrue();
    }

    /** Each array has an error of 3 % in both surveys. Each survey lacks some readings, and the later one has reciprocals. */
    @Test
    void aBlockThatHalvesIsFoundThoughErrorsAreCommonAndReadingsDiffer() throws IOException {
        List<String> first = new ArrayList<>();
        List<String> second = new ArrayList<>();
        for (int i = 0; i < before.size(); i++) {
            double common = 1 + 0.03 * random.nextGaussian();
            Bench.Row row = after.get(i);
            if (i % 11 != 3) {
                first.add(row.electrodes() + " " + before.get(i).get("resistance_ohm") * common * noise());
            }
            if (i % 9 != 4) {
                second.add(
                        0,
                        Stream.of("n", "m", "a", "b").map(row::text).collect(Collectors.joining(" ")) + " "
                                + -row.get("resistance_ohm") * common * noise());
            }
        }
        Object[] command = {
            "invert",
            bench.survey("first.dat", 20, 2, "r", first),
            bench.survey("second.dat", 20, 2, "r", second),
            bench.path("first.dat")
        };
        bench.run(0, "series", command);

        assertThat(bench.table("series/step-1/fit.csv").get(0).get("measurement_error"))
                .as("only the errors that are not common count")
                .isCloseTo(0.01 * Math.sqrt(2), withinPercentage(30));
        List<Bench.Row> cells = bench.table("series/step-1/model.csv");
        assertThat(Collections.min(cells, Comparator.comparingDouble(cell -> cell.get("ratio"))))
                .matches(InvertSectionTest::isInTheSecondBlock);
        assertThat(Bench.geometricMean(cells.stream().filter(InvertSectionTest::isInTheSecondBlock), "ratio"))
                .isBetween(0.45, 0.7);
        assertThat(cells.stream().filter(InvertSectionTest::isBesideIt).mapToDouble(cell -> cell.get("ratio")))
                .allMatch(ratio -> Math.abs(ratio - 1) < 0.1);
        assertThat(bench.table("series/step-1/data.csv"))
                .anyMatch(row -> row.text("flag").equals("not-in-first left-out"));
        assertThat(bench.table("series/step-2/model.csv")).as("no change").allMatch(cell -> cell.get("ratio") == 1);
        assertThat(bench.path("series/series.pvd")).content().contains("\"fields.vtr\"", "step-2/fields.vtr");

        bench.run(0, "series", command);
        assertThat(bench.messages())
                .contains("resuming from " + bench.path("series/step-1"))
                .doesNotContain("other data");
    }

    @Test
    void aSurveyFromElsewhereIsNoStepOfASeries() throws IOException {
        Path first = measured(before);
        bench.run(2, "none", "invert", first, bench.survey("far.dat", 4, 1000, "r", List.of("1 4 2 3 1")));
        assertThat(bench.messages()).contains("far.dat", "one site");
    }

    @Test
    void aBlockyNormIsFlatterAndBoundsHold() throws IOException {
        Path line = measured(before);
        bench.run(0, "smooth", "invert", line);
        bench.run(0, "blocky", "invert", line, "--norm", "blocky");
        bench.run(0, "bounded", "invert", line, "--bounds", "28,110");

        assertThat(errorOfModel("blocky")).isLessThan(0.7 * errorOfModel("smooth"));
        List<Bench.Row> smooth = bench.table("smooth/model.csv");
        assertThat(smooth)
                .anyMatch(cell -> cell.get("resistivity_ohm_m") < 28)
                .anyMatch(cell -> cell.get("resistivity_ohm_m") > 110);
        assertThat(bench.table("bounded/model.csv"))
                .allMatch(cell -> cell.get("resistivity_ohm_m") >= 28 && cell.get("resistivity_ohm_m") <= 110);

        double[] upwards = smooth.stream()
                .filter(cell -> cell.isWithin(19, 20, -99, 0))
                .mapToDouble(cell -> cell.get("coverage"))
                .toArray();
        assertThat(upwards).isSorted();
        assertThat(upwards[0]).isBetween(1e-5, 0.05 * upwards[upwards.length - 1]);
    }

    private double errorOfModel(String out) throws IOException {
        return bench.table(out + "/model.csv").stream()
                .filter(cell -> cell.isWithin(0, 38, -6, 0))
                .mapToDouble(cell ->
                        Math.abs(Math.log(cell.get("resistivity_ohm_m") / (cell.isWithin(7, 13, -4, -1) ? 30 : 100))))
                .average()
                .orElseThrow();
    }

    @Test
    void aChosenLambdaIsKeptAndItsMisfitIsToldOf() throws IOException {
        bench.run(3, "stiff", "invert", measured(before), "--lambda", 5000);
        JsonNode history = bench.inversion("stiff").get("history");
        assertThat(history.get(1).get("lambda").asDouble())
                .isEqualTo(history.get(history.size() - 1).get("lambda").asDouble())
                .isEqualTo(5000);
        assertThat(bench.messages()).contains("lambda too large");
    }

    @Test
    void aReadingFarTooHighIsMarkedAndLeavesNoTrace() throws IOException {
        List<String> rows = new ArrayList<>();
        for (Bench.Row row : before) {
            rows.add(row.electrodes() + " " + row.get("resistance_ohm") * noise() * (rows.size() == 44 ? 86 : 1)
                    + " 0.01");
        }
        bench.run(0, "spoilt", "invert", bench.survey("spoilt.dat", 20, 2, "r err", rows));

        assertThat(bench.messages()).contains("errors: the file's own", "worst outlier is reading 45");
        assertThat(bench.inversion("spoilt").get("outliers").asInt())
                .as("a smooth model may miss one good reading over the block")
                .isBetween(1, 2);
        assertThat(bench.table("spoilt/data.csv").get(44).text("flag")).isEqualTo("outlier");
        assertThat(bench.table("spoilt/fit.csv").get(44).get("observed_over_predicted"))
                .isCloseTo(86, withinPercentage(10));
        assertThat(bench.table("spoilt/model.csv")).allMatch(cell -> cell.get("resistivity_ohm_m") < 150);
    }

    /** Those readings come from an independent 2.5D solver. The start is four times too high. */
    @Test
    void aLakeBedUnderFixedWaterComesBack() throws IOException {
        Path lake = Outside.shared("cases/hard/lake");
        List<String> lines = Files.readAllLines(lake.resolve("survey.dat"));
        List<String> rows = new Bench(lake)
                .table("expected.csv").stream()
                        .map(row -> row.electrodes() + " " + row.get("resistance_ohm") * noise() + " 0.01")
                        .toList();
        bench.write(
                "survey.dat",
                String.join("\n", lines.subList(0, 18)) + "\n" + rows.size() + "\n# a b m n r err\n"
                        + String.join("\n", rows));
        String model = Files.readString(lake.resolve("model.yaml"))
                .replace("67.0", "270")
                .replace("2.913", "2.913\n    fixed: true");
        bench.run(0, "lake", "invert", bench.write("lake.yaml", model));

        List<Bench.Row> cells = bench.table("lake/model.csv");
        assertThat(cells.stream().filter(cell -> cell.get("fixed") == 1))
                .isNotEmpty()
                .allMatch(cell -> cell.get("resistivity_ohm_m") == 2.913);
        assertThat(cells.stream()
                        .filter(cell -> cell.get("fixed") == 0 && cell.isWithin(10, 70, -15, 0))
                        .mapToDouble(cell -> cell.get("resistivity_ohm_m")))
                .isNotEmpty()
                .allMatch(rho -> Math.abs(rho / 67 - 1) < 0.2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "tensor"})
    void aBedUnderAFixedLayerComesBackOnEitherMesh(String mesh) throws IOException {
        String earth =
                "earth: {resistivity: %s, topography: {flat: 0}, layers: [{thickness: 1.3, resistivity: 20, fixed: true}]}\n";
        Path truth = bench.write(
                "bed.yaml",
                earth.formatted(150)
                        + "survey: {electrodes: {line: {from: [0, 0, -1.3], spacing: 1, count: 14}}, array: wenner}\n"
                        + "design: {noise: {relative: 0.01}}\noutput: {export: [unified]}\n");
        bench.run(0, "bed", "run", truth, "--mesh", mesh.equals("auto") ? "tensor" : "section");
        bench.run(
                0,
                mesh,
                "invert",
                bench.write("water.yaml", earth.formatted(40) + "survey: {file: bed/simulated-unified.dat}\n"),
                "--mesh",
                mesh,
                "--accuracy",
                0.03);

        List<Bench.Row> column = bench.table(mesh + "/model.csv").stream()
                .filter(cell -> cell.isWithin(6, 6.5, -99, 0))
                .toList();
        assertThat(column).allMatch(cell -> (cell.get("resistivity_ohm_m") == 20) == (cell.get("z_m") > -1.3));
        assertThat(column.stream().filter(cell -> cell.get("z_m") < -1.3))
                .hasSizeGreaterThan(5)
                .anyMatch(cell -> cell.get("z_m") < -1.3 - 1.5 * 0.519 * 4);
        assertThat(Bench.geometricMean(
                        column.stream().filter(cell -> cell.isWithin(0, 13, -3.5, -1.3)), "resistivity_ohm_m"))
                .isCloseTo(150, withinPercentage(20));
    }
}
