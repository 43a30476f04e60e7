package dev.resistivity.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The readings come from finite elements, and the Hankel transform inverts them. */
class InvertSoundingTest {
    @TempDir
    static Path folder;

    private static Path sounding;
    private final Bench bench = new Bench(folder);

    @BeforeAll
    static void simulate() throws IOException {
        Bench bench = new Bench(folder);
        bench.run(0, "true", "run", bench.write("true.yaml", """
                earth:
                  resistivity: 500
                  layers: [{thickness: 3, resistivity: 200}, {thickness: 12, resistivity: 20}]
                survey:
                  sounding: {type: schlumberger, spacings: [1.5, 2, 3, 4.5, 7, 10, 15, 20, 30, 45, 70, 100, 150, 200], mn2: 0.5, center: [500100, 6000200], azimuth: 30}
                accuracy: 0.003
                design: {noise: {relative: 0.01}}
                output: {export: [unified]}
                """));
        sounding = bench.path("true/simulated-unified.dat");
    }

    @Test
    void threeLayersComeBackAmongTheirEquivalents() throws IOException {
        bench.run(0, "few", "invert", sounding, "--layers", 3);

        List<Bench.Row> layers = bench.table("few/model.csv");
        Bench.Row middle = layers.get(1);
        assertThat(layers).hasSize(3);
        assertThat(layers.get(0).get("resistivity_ohm_m")).isCloseTo(200, withinPercentage(5));
        assertThat(layers.get(0).get("y_m")).isCloseTo(6000200, within(0.01));
        assertThat(middle.get("dz_m") / middle.get("resistivity_ohm_m")).isCloseTo(0.6, withinPercentage(15));
        assertThat(layers.get(2).get("dz_m")).isNaN();
        assertThat(12.0).isBetween(middle.get("dz_low_m"), middle.get("dz_high_m"));
        assertThat(20.0).isBetween(middle.get("resistivity_low_ohm_m"), middle.get("resistivity_high_ohm_m"));
        assertThat(middle.get("conductance_high_s") / middle.get("conductance_low_s"))
                .as("a conductor's conductance is known better than its thickness")
                .isLessThan(Math.sqrt(middle.get("dz_high_m") / middle.get("dz_low_m")));
    }

    @Test
    void aSoundingIsRecognisedAndGetsThinLayers() throws IOException {
        bench.run(0, "smooth", "invert", sounding);

        List<Bench.Row> layers = bench.table("smooth/model.csv");
        assertThat(bench.messages()).contains("a sounding");
        assertThat(layers).allMatch(row -> Double.isNaN(row.get("dx_m")));
        assertThat(layers.get(0).get("resistivity_ohm_m")).isCloseTo(200, withinPercentage(5));
        assertThat(layers.stream()
                        .filter(row -> row.get("z_m") > -30)
                        .mapToDouble(row -> row.get("dz_m") / row.get("resistivity_ohm_m"))
                        .sum())
                .isCloseTo(3 / 200.0 + 0.6 + 15 / 500.0, withinPercentage(15));
        ToDoubleFunction<Bench.Row> range = row -> row.get("resistivity_high_ohm_m") / row.get("resistivity_low_ohm_m");
        assertThat(range.applyAsDouble(layers.get(layers.size() - 1))).isGreaterThan(1.2);
        assertThat(bench.path("smooth/report.html")).content().contains("Sounding curve");
    }

    @Test
    void aFixedTopLayerAndBoundsAreKept() throws IOException {
        Path model = bench.write("known.yaml", """
                earth: {resistivity: 100, layers: [{thickness: 3, resistivity: 200, fixed: true}]}
                survey: {file: true/simulated-unified.dat}
                inversion: {bounds: [10, 700]}
                """);
        bench.run(0, "known", "invert", model, "--layers", 3);
        List<Bench.Row> layers = bench.table("known/model.csv");
        assertThat(layers.get(0).get("resistivity_low_ohm_m")).isEqualTo(200);
        assertThat(layers.get(0).get("dz_m")).isEqualTo(3);
        assertThat(layers.get(1).get("resistivity_ohm_m")).isCloseTo(20, withinPercentage(5));

        bench.run(0, "known", "invert", model);
        assertThat(bench.table("known/model.csv")).allSatisfy(row -> {
            assertThat(row.get("resistivity_ohm_m") == 200).isEqualTo(row.get("top_depth_m") < 2.999);
            assertThat(row.get("resistivity_high_ohm_m")).isBetween(10.0, 700.0);
        });
    }

    /** The top layer loses a fifth of its resistivity, and the middle one is chargeable. */
    @Test
    void fewLayersGetTheirIpAndTheirChanges() throws IOException {
        String later = Files.readString(bench.path("true.yaml"))
                .replace("resistivity: 200", "resistivity: 160")
                .replace("resistivity: 20}", "resistivity: 20, chargeability: 0.05}")
                .replace("relative: 0.01", "relative: 0.01, seed: 9");
        bench.run(0, "wet", "run", bench.write("wet.yaml", later));
        bench.run(
                0, "series", "invert", sounding, bench.path("wet/simulated-unified.dat"), "--layers", 3, "--no-robust");

        List<Bench.Row> layers = bench.table("series/step-1/model.csv");
        assertThat(bench.inversion("series").get("robust").asBoolean()).isFalse();
        assertThat(layers.stream().mapToDouble(row -> row.get("ratio")).toArray())
                .containsExactly(new double[] {0.8, 1, 1}, within(0.06));
        assertThat(layers.stream().mapToDouble(row -> row.get("ip")).toArray())
                .containsExactly(new double[] {0, 50, 0}, within(8.0));
    }

    @Test
    void theDeepReadingsOfAMissingLayerDoNotPassForOutliers() throws IOException {
        Path file = bench.write("basement.csv", """
                a,rhoa
                1,100
                1.5,101
                2,99
                3,100
                4,102
                6,99
                8,101
                30,170
                60,290
                100,420
                150,540
                """);
        bench.run(3, "one", "invert", file, "--layers", 1);
        assertThat(bench.messages()).contains("4 of 11 readings unexplained", "the layers too few");
    }

    @Test
    void tooFewLayersDoNotPassForAFitAndTooManyAreRefused() {
        bench.run(3, "two", "invert", sounding, "--layers", 2);
        assertThat(bench.messages()).contains("the layers too few");
        bench.run(2, "nine", "invert", sounding, "--layers", 9);
        assertThat(bench.messages()).contains("17 unknowns");
    }
}
