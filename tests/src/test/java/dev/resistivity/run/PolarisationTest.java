package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Phases, and the estimated errors of all that compares two earths. */
class PolarisationTest {
    private static final Spread LINE = Spread.line(6, 4);

    @TempDir
    Path folder;

    /** The real or imaginary part of the image series of a cover of 200 ohm m and 5 m, on 30 ohm m. Phases are in rad. */
    private static double[] complexLayers(double cover, double basement, boolean imaginary) {
        double re = 0.15 * Math.cos(basement - cover);
        double im = 0.15 * Math.sin(basement - cover);
        double size = Math.hypot(re - 1, im) / Math.hypot(re + 1, im);
        double angle = Math.atan2(im, re - 1) - Math.atan2(im, re + 1);
        return LINE.truth((source, at) -> IntStream.range(0, 300)
                .mapToDouble(n -> (n == 0 ? 1 : 2)
                        * Math.pow(size, n)
                        * (imaginary ? Math.sin(cover + n * angle) : Math.cos(cover + n * angle))
                        * 200
                        / (2 * Math.PI * Math.hypot(source.distance(at), 10 * n)))
                .sum());
    }

    private static void assertWithinEstimates(Run run, String column, double[] truth, double most) {
        double[] found = run.column(column);
        double[] estimates = run.column(column + "_error");
        for (int i = 0; i < truth.length; i++) {
            assertThat(found[i]).as(column).isCloseTo(truth[i], within(2 * estimates[i] + 1e-5 * Math.abs(truth[i])));
            assertThat(estimates[i]).isLessThan(most);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "section, -5, -150",
        "tensor, -5, -150",
        "fitted, -2, -20",
        "section, -3, -900",
        "section, -40, -40",
        "tensor, 0, -8"
    })
    void phasesMeetTheComplexImageSeries(String mesh, double cover, double basement) {
        String earth = "{resistivity: 30, phase: %s, layers: [{thickness: 5, resistivity: 200, phase: %s}]}";
        Run run = Run.of(folder, LINE.over(earth.formatted(basement, cover)), "--mesh", mesh);
        double[] re = complexLayers(cover / 1000, basement / 1000, false);
        double[] im = complexLayers(cover / 1000, basement / 1000, true);
        run.assertMeets(
                IntStream.range(0, re.length)
                        .mapToDouble(i -> Math.copySign(Math.hypot(re[i], im[i]), re[i]))
                        .toArray(),
                0.01);
        double[] phases = IntStream.range(0, re.length)
                .mapToDouble(i -> 1000 * Math.atan(im[i] / re[i]))
                .toArray();
        assertWithinEstimates(run, "phase_mrad", phases, 0.01 * Math.abs(basement));
    }

    @ParameterizedTest
    @ValueSource(strings = {"section", "tensor", "fitted"})
    void chargeabilitiesAndAnomaliesAreWithinTheirEstimates(String mesh) {
        String earth = "{resistivity: 100, bodies: [{box: {x: [10, .inf]}, resistivity: 80, chargeability: 0.1}]}";
        Run run = Run.of(folder, LINE.over(earth) + "design: {anomaly: true}\n", "--mesh", mesh)
                .succeeded();
        double[] plain = LINE.truth(ClosedForms.contact(100, 10, 80));
        double[] charged = LINE.truth(ClosedForms.contact(100, 10, 80 / 0.9));
        double[] without = LINE.truth(ClosedForms.contact(100, 10, 100));
        assertWithinEstimates(
                run,
                "chargeability",
                IntStream.range(0, plain.length)
                        .mapToDouble(i -> 1 - plain[i] / charged[i])
                        .toArray(),
                0.002);
        assertWithinEstimates(
                run,
                "anomaly",
                IntStream.range(0, plain.length)
                        .mapToDouble(i -> plain[i] / without[i] - 1)
                        .toArray(),
                0.004);
    }

    @Test
    void phaseAndChargeabilityAreRefusedTogether() {
        Run run = Run.of(
                folder,
                LINE.over(
                        "{resistivity: 30, phase: -5, layers: [{thickness: 5, resistivity: 9, chargeability: 0.1}]}"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("both chargeability and phase");
    }
}
