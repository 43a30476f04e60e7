package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.internal.Outside;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.domain.survey.Reading;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Earths and layouts with known answers, beyond the reference cases. */
class AccuracyTest {
    private static final Tensor ISOTROPIC = Tensor.isotropic(1);

    @TempDir
    Path folder;

    private static String layers(double cover, double thickness, double basement) {
        return "{resistivity: " + basement + ", layers: [{thickness: " + thickness + ", resistivity: " + cover + "}]}";
    }

    private static String contact(double west, double x, double east) {
        return "{resistivity: " + west + ", bodies: [{box: {x: [" + x + ", .inf]}, resistivity: " + east + "}]}";
    }

    @ParameterizedTest
    @CsvSource({
        // spacing, turn, cover, thickness, basement
        "5, 0, 1000, 0.5, 10",
        "5, 0, 5, 0.02, 500",
        "5, 0, 1, 4, 10000",
        "5, 0, 10000, 5, 1",
        "0.02, 0.4, 200, 0.03, 20",
        "300, 2.2, 20, 100, 2000"
    })
    void twoLayers(double spacing, double turn, double cover, double thickness, double basement) {
        Spread spread = Spread.line(10, spacing).withPoles().turned(turn);
        Run.assertEachMeshMeets(
                folder,
                spread.over(layers(cover, thickness, basement)),
                spread.truth(ClosedForms.twoLayers(cover, thickness, basement, ISOTROPIC)),
                0.01);
    }

    @ParameterizedTest
    @CsvSource({
        // turn, west, x, east
        "0.6, 100, 22, 5",
        "0, 1, 20.4, 10000",
        "0, 20, 20, 200"
    })
    void contacts(double turn, double west, double x, double east) {
        Spread spread = Spread.line(10, 5).turned(turn);
        Run.assertEachMeshMeets(
                folder, spread.over(contact(west, x, east)), spread.truth(ClosedForms.contact(west, x, east)), 0.01);
    }

    @Test
    void aCrookedLine() {
        Random random = new Random(3);
        Spread spread = Spread.line(14, 5)
                .moved(p -> new Point(p.x() + 0.5 * random.nextGaussian(), 0.5 * random.nextGaussian(), 0));
        Run.assertEachMeshMeets(
                folder,
                spread.over(layers(300, 4, 30)),
                spread.truth(ClosedForms.twoLayers(300, 4, 30, ISOTROPIC)),
                0.01);
    }

    @Test
    void aSingleReading() {
        Spread spread = new Spread(Spread.line(10, 5).electrodes(), List.of(new Reading(2, 1, 7, 8)));
        Run.assertEachMeshMeets(
                folder,
                spread.over(layers(500, 6, 15)),
                spread.truth(ClosedForms.twoLayers(500, 6, 15, ISOTROPIC)),
                0.01);
    }

    @Test
    void aTighterAccuracy() {
        Spread spread = Spread.line(8, 5);
        Run.assertEachMeshMeets(
                folder,
                spread.over(layers(100, 7, 20)),
                spread.truth(ClosedForms.twoLayers(100, 7, 20, ISOTROPIC)),
                0.0005);
    }

    @Test
    void thePublishedMethodGivesTheSameReadings() {
        Spread spread = Spread.line(6, 5);
        String model = spread.over(layers(100, 7, 20)) + "mesh: {min-grids: 3, max-grids: 3}\n";
        Run run = Run.of(folder, model, "--solver", "ecmg-jcg");
        run.assertMeets(spread.truth(ClosedForms.twoLayers(100, 7, 20, ISOTROPIC)), 0.01);
        assertThat(Run.gap(run.resistances(), 1, Run.onGrids(folder, model).resistances()))
                .isLessThan(0.001);
    }

    @Test
    void aCurvedConductorAtAThousandToOne() {
        Spread spread = Spread.line(10, 5);
        String earth = "{resistivity: 1000, bodies: [{sphere: {center: [22, 12, 0], radius: 8}, resistivity: 1}]}";
        Run.of(folder, spread.over(earth))
                .assertMeets(spread.truth(ClosedForms.halfSphere(1000, new Point(22, 12, 0), 8, 1)), 0.01);
    }

    @Test
    void aConductorJustBesideTheLineDoesNotSwell() {
        Spread spread = Spread.line(8, 5);
        String earth = "{resistivity: 300, bodies: [{sphere: {center: [16.4, 2.4, 0], radius: 2}, resistivity: 1}]}";
        Run run = Run.of(folder, spread.over(earth) + "mesh: {max-grids: 3}\n");
        double[] truth = spread.truth(ClosedForms.halfSphere(300, new Point(16.4, 2.4, 0), 2, 1));
        assertThat(Run.gap(run.resistances(), 1, truth)).isLessThan(0.004);
    }

    @Test
    void conductorsThatTouchAreNotParted() {
        String slab =
                "{slab: {top: [%s, 0, %s], dip: 30, strike: 0, thickness: %s, length: 30, width: 20}, resistivity: 1}";
        String whole = slab.formatted(17.5, -4, 10);
        String halves = slab.formatted(17.5, -4, 5) + ", " + slab.formatted(15, -4 - 2.5 * Math.sqrt(3), 5);
        double[][] readings = Stream.of(whole, halves)
                .map(bodies -> Spread.line(8, 5).over("{resistivity: 300, bodies: [" + bodies + "]}"))
                .map(model -> Run.of(folder, model + "mesh: {max-grids: 3}\n").resistances())
                .toArray(double[][]::new);
        assertThat(Run.gap(readings[0], 1, readings[1])).isLessThan(0.015);
    }

    /** Most electrodes stand on the conductor, and only the last reading on the wedge above it. */
    @Test
    void aResistiveWedgeOverADippingConductor() {
        Spread spread = new Spread(
                Spread.line(9, 5).moved(p -> new Point(p.x() - 22.5, 0, 0)).electrodes(),
                List.of(new Reading(1, 2, 3, 4), new Reading(1, 0, 5, 0), new Reading(6, 0, 7, 8)));
        String earth = "{resistivity: 1e4, bodies: [{slab: {top: [0, 0, 0], dip: 45, strike: 0, thickness: .inf},"
                + " resistivity: 1}]}";
        Run run = Run.of(folder, spread.over(earth) + "mesh: {max-grids: 3}\n");
        double truth = 1e4 * spread.truth(ClosedForms::wedge)[2];
        assertThat(run.resistances()[2] / truth).isBetween(0.97, 1.03);
    }

    @Test
    void anUprightSlabIsAnObliqueContact() {
        Spread spread = Spread.line(8, 5);
        double turn = Math.toRadians(30);
        String earth = "{resistivity: 100, bodies: [{slab: {top: [17, 0, 0], dip: 90, strike: 30, thickness: .inf},"
                + " resistivity: 20}]}";
        // The slab lies west of its face. Turning the line instead makes that face x = const.
        double[] truth = spread.turned(turn).truth(ClosedForms.contact(20, 17 * Math.cos(turn), 100));
        Run.assertEachMeshMeets(folder, spread.over(earth), truth, 0.01);
    }

    @Test
    void aThinSheetThatNoLineFollowsIsNotTrusted() {
        Spread spread = Spread.line(8, 5);
        String earth =
                "{resistivity: 100, bodies: [{slab: {top: [17, 0, 0], dip: 90, strike: 30, thickness: 0.1}, resistivity: 3000}]}";
        double[] followed = Run.of(folder, spread.over(earth)).succeeded().resistances();
        Run slanted = Run.of(folder, spread.over(earth) + "mesh: {azimuth: 90, max-grids: 3}\n");
        assertThat(slanted.status()).isEqualTo(3);
        assertThat(slanted.err()).contains("Body 1 is thinner than the cells");
        assertThat(Run.gap(slanted.resistances(), 1, followed)).isGreaterThan(0.01);
        slanted.assertCovers(followed, 0.01);
    }

    @Test
    void aLinerLeftBetweenTwoBodiesIsNotOverlooked() {
        String slab = "{slab: {top: [%s, 0, 0], dip: 60, strike: 0, thickness: .inf}, resistivity: %s}";
        String earth =
                "{resistivity: 100, bodies: [" + slab.formatted(7.5, 1e6) + ", " + slab.formatted(7.49, 100) + "]}";
        Run run = Run.onGrids(folder, Spread.line(4, 5).over(earth));
        assertThat(run.status()).as(run.err()).isEqualTo(3);
        assertThat(run.err()).contains("Body 1 is thinner than the cells");
        assertThat(run.column("relative_error")[0]).isGreaterThan(0.5);
    }

    @Test
    void aTiltedRatioOfTenOverABasement() {
        Spread spread = Spread.line(10, 5);
        String earth = "{resistivity: {along: 10, across: 100, dip: 45},"
                + " layers: [{thickness: 6, resistivity: {along: 100, across: 1000, dip: 45}}]}";
        Tensor shape = new Tensor(5.5, 1, 5.5, 0, 4.5, 0);
        Run.assertEachMeshMeets(
                folder, spread.over(earth), spread.truth(ClosedForms.twoLayers(100, 6, 10, shape)), 0.01);
    }

    @Test
    void surfaceArraysReadTheMeanOfHorizontalAndVerticalResistivity() {
        Run run =
                Run.of(folder, Spread.line(8, 3).withPoles().turned(1).over("{resistivity: {along: 10, across: 40}}"));
        double[] apparent = run.succeeded().column("rhoa_ohm_m");
        assertThat(Arrays.stream(apparent)
                        .map(rho -> Math.abs(rho / 20 - 1))
                        .max()
                        .orElseThrow())
                .isLessThan(0.001);
    }

    @Test
    void fourAnisotropicLayersAgreeWithEmpymod() {
        Path known = Outside.ROOT.resolve("tests/cases/four-anisotropic-layers");
        Run.of(known.resolve("model.yaml"), folder)
                .assertMeets(Run.column(known.resolve("expected.csv"), "resistance_ohm"), 0.01);
    }

    @Test
    void apparentChargeabilityAndAnomalyFollowTheirDefinitions() {
        Spread spread = Spread.line(8, 5);
        String earth = "{resistivity: 50, chargeability: 0.02,"
                + " bodies: [{box: {x: [17, .inf]}, resistivity: 200, chargeability: 0.2}]}";
        Run run = Run.of(folder, spread.over(earth) + "design: {anomaly: true, current: 0.25}\n")
                .succeeded();
        double[] plain = spread.truth(ClosedForms.contact(50, 17, 200));
        double[] charged = spread.truth(ClosedForms.contact(50 / 0.98, 17, 200 / 0.8));
        double[] host = spread.truth(ClosedForms::halfSpace);
        double[] chargeability = run.column("chargeability");
        double[] anomaly = run.column("anomaly");
        for (int i = 0; i < plain.length; i++) {
            assertThat(chargeability[i] - (1 - plain[i] / charged[i])).isBetween(-0.001, 0.001);
            assertThat((1 + anomaly[i]) / (plain[i] / (50 * host[i]))).isBetween(0.99, 1.01);
        }
        assertThat(Run.gap(run.column("voltage_V"), 0.25, run.resistances())).isLessThan(1e-5);
    }
}
