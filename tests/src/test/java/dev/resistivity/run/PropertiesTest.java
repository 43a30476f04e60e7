package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.Reading;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What must hold on any earth. The one here is a seeded box under a cover, with no symmetry of its own. */
class PropertiesTest {
    private static final double ACCURACY = 0.03;
    private static final double AGREEMENT = ACCURACY / 10;
    private static final double[] BOX = new Random(11).doubles(6).toArray();
    private static final Spread SPREAD = Spread.line(8, 5).withPoles();

    @TempDir
    static Path folder;

    private static double[] plain;

    @BeforeAll
    static void solveThePlainCase() {
        plain = solve(SPREAD, earth(1, 1, new Point(0, 0, 0)), "");
    }

    /** A negative length mirrors x. */
    private static String earth(double resistivity, double length, Point shift) {
        double west = length * (8 + 5 * BOX[0]);
        double east = length * (18 + 5 * BOX[1]);
        double scale = Math.abs(length);
        return String.format(
                Locale.ROOT,
                "{resistivity: %s, topography: {flat: %s}, layers: [{thickness: %s, resistivity: %s}],"
                        + " bodies: [{box: {x: [%s, %s], y: [%s, %s], depth: [%s, %s]}, resistivity: %s}]}",
                100 * resistivity,
                shift.z(),
                3 * scale,
                250 * resistivity,
                shift.x() + Math.min(west, east),
                shift.x() + Math.max(west, east),
                shift.y() - scale * (2 + 3 * BOX[2]),
                shift.y() + scale * (6 + 3 * BOX[3]),
                scale * (4 + BOX[4]),
                scale * (10 + 3 * BOX[5]),
                15 * resistivity);
    }

    private static double[] solve(Spread spread, String earth, String more) {
        return Run.of(folder, spread.over(earth) + "accuracy: " + ACCURACY + "\n" + more)
                .succeeded()
                .resistances();
    }

    @Test
    void theBoxMatters() {
        String bare = "{resistivity: 100, layers: [{thickness: 3, resistivity: 250}]}";
        assertThat(Run.gap(solve(SPREAD, bare, ""), 1, plain)).isGreaterThan(0.2);
    }

    @Test
    void currentAndPotentialElectrodesMayChangePlaces() {
        assertThat(Run.gap(solve(SPREAD.reciprocal(), earth(1, 1, new Point(0, 0, 0)), ""), 1, plain))
                .isLessThan(AGREEMENT);
    }

    @Test
    void readingsScaleWithResistivity() {
        assertThat(Run.gap(solve(SPREAD, earth(3e4, 1, new Point(0, 0, 0)), ""), 3e4, plain))
                .isLessThan(1e-4);
    }

    @Test
    void readingsScaleInverselyWithLength() {
        Spread small = SPREAD.moved(p -> new Point(p.x() * 0.007, 0, 0));
        assertThat(Run.gap(solve(small, earth(1, 0.007, new Point(0, 0, 0)), ""), 1 / 0.007, plain))
                .isLessThan(1e-4);
    }

    @Test
    void aMirrorImageReadsTheSame() {
        Spread mirrored = SPREAD.moved(p -> p.with(0, -p.x()));
        assertThat(Run.gap(solve(mirrored, earth(1, -1, new Point(0, 0, 0)), ""), 1, plain))
                .isLessThan(AGREEMENT);
    }

    @Test
    void mapCoordinatesChangeNothing() {
        Point shift = new Point(556439.671, 5394932.642, 543.3);
        assertThat(Run.gap(solve(SPREAD.moved(p -> p.plus(1, shift)), earth(1, 1, shift), ""), 1, plain))
                .isLessThan(1e-4);
    }

    @Test
    void threadsChangeNothing() {
        assertThat(solve(SPREAD, earth(1, 1, new Point(0, 0, 0)), "threads: 1\n"))
                .isEqualTo(plain);
    }

    @Test
    void aNullReadingHasNoApparentResistivityAndStallsNothing() {
        Spread spread = new Spread(
                List.of(new Point(0, 0, 0), new Point(10, 0, 0), new Point(5, 2, 0), new Point(5, -4, 0)),
                List.of(new Reading(1, 2, 3, 4), new Reading(1, 3, 2, 4)));
        Run run = Run.of(folder, spread.over("{resistivity: 10, layers: [{thickness: 4, resistivity: 100}]}"))
                .succeeded();
        assertThat(run.text("rhoa_ohm_m").get(0)).isEmpty();
        assertThat(run.text("k_m").get(0)).isEmpty();
        assertThat(run.text("flag")).containsExactly("near-null", "");
        assertThat(Math.abs(run.resistances()[0])).isLessThan(1e-3 * Math.abs(run.resistances()[1]));
    }

    @Test
    void noiseFollowsItsSeedAndItsSize() {
        Spread spread = Spread.line(16, 5);
        String model =
                spread.over("{resistivity: 100}") + "accuracy: 0.1\ndesign: {noise: {relative: 0.05, seed: %d}}\n";
        Run run = Run.of(folder, model.formatted(4)).succeeded();
        double[] noisy = run.column("noisy_ohm");
        double squares = 0;
        for (double error : Run.errors(noisy, run.resistances())) {
            squares += error * error;
        }
        assertThat(Math.sqrt(squares / noisy.length)).isBetween(0.04, 0.06);
        assertThat(Run.of(folder, model.formatted(4)).column("noisy_ohm")).isEqualTo(noisy);
        assertThat(Run.of(folder, model.formatted(5)).column("noisy_ohm")).isNotEqualTo(noisy);
    }
}
