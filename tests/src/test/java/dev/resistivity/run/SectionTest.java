package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.io.vtk.RealVtk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What only sections do, and when a run takes one. */
class SectionTest {
    private static final Spread LINE = Spread.line(10, 5);
    private static final String CONTACT = "{resistivity: 100, bodies: [{box: {x: [17.5, .inf]}, resistivity: 10}]}";
    private static final ToDoubleBiFunction<Point, Point> ACROSS_CONTACT = ClosedForms.contact(100, 17.5, 10);

    @TempDir
    Path folder;

    private static String body(String shape) {
        return "{resistivity: 100, bodies: [{" + shape + ", resistivity: 2}]}";
    }

    private static void assertTook(Run run, String mesh) {
        assertThat(run.succeeded().err()).contains("mesh: " + mesh + ", as ");
        assertThat(run.folder().resolve("summary.json")).content().contains("\"mesh\": \"" + mesh + "\"");
        assertThat(run.folder().resolve("mesh.vtu").toFile().exists()).isEqualTo(!mesh.equals("tensor"));
    }

    @Test
    void aLineTakesASectionUnlessItsSettingsAreThoseOfGrids() {
        String model = Spread.line(5, 5).over(CONTACT) + "accuracy: 0.1\n";
        assertTook(Run.of(folder, model), "section");
        assertTook(Run.of(folder, model, "--solver", "ecmg"), "tensor");
        assertTook(Run.of(folder, model + "mesh: {growth: 2}\n"), "tensor");
        assertTook(Run.of(folder, model + "mesh: {kind: tensor}\n"), "tensor");
        assertTook(Run.onSection(folder, model + "mesh: {kind: tensor}\n"), "section");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sphere: {center: [20, 0, -5], radius: 2} | body 1 is a sphere",
                "box: {x: [10, 20], y: [-3, 3], z: [-6, -2]} | body 1 ends 3 m from the electrodes",
                "box: {x: [10, 20], y: [1, 900], z: [-6, -2]} | body 1 does not reach past the electrodes"
            })
    void anEarthThatVariesAlongTheStrikeIsRefusedWithTheReason(String shape, String reason) {
        Run run = Run.onSection(folder, LINE.over(body(shape)));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(reason);
    }

    @Test
    void aLongBodyCountsOnlyIfItsEndsDoNotMatter() {
        String box = "box: {x: [15, 25], y: [-%1$s, %1$s], z: [-8, -3]}";
        Spread spread = Spread.line(8, 5).withPoles();
        assertTook(Run.of(folder, spread.over(body(box.formatted(3000)))), "section");

        String model = spread.over(body(box.formatted(25)));
        Run grids = Run.of(folder, model).succeeded();
        Run section = Run.onSection(folder, model);
        assertThat(grids.err()).contains("mesh: tensor next");
        assertThat(Run.gap(section.resistances(), 1, grids.resistances())).isGreaterThan(0.01);
        assertThat(section.status()).isEqualTo(3);
        assertThat(section.err()).contains("takes body 1 to be endless");
        section.assertCovers(grids.resistances(), 0.01);
    }

    /** The field goes as r^0.13 there, and cells too small for the mesher's tolerance would cut the contact. */
    @Test
    void conductorsThatTouchAtACornerAreNotTakenForSettled() {
        Spread spread = new Spread(Spread.line(4, 10).electrodes(), List.of(new Reading(1, 4, 2, 3)));
        String model = spread.over("{resistivity: 1000, bodies: [{box: {x: [-5, 15], z: [-4, 0]}, resistivity: 10},"
                + " {box: {x: [15, 35], z: [-8, -4]}, resistivity: 10}]}");
        Run finest = Run.onSection(folder, model, "--accuracy", "0.0001");
        assertThat(finest.status()).isEqualTo(3);
        assertThat(finest.err()).contains("touch only along an edge");
        Run usual = Run.onSection(folder, model);
        assertThat(Run.gap(usual.resistances(), 1, finest.resistances())).isLessThan(usual.column("relative_error")[0]);
    }

    @Test
    void aRemoteElectrodeMayLieFarAlongTheStrike() {
        List<Point> electrodes = new ArrayList<>(LINE.electrodes());
        electrodes.add(new Point(12, 400, 0));
        List<Reading> readings = new ArrayList<>();
        for (int m = 2; m < 10; m++) {
            readings.add(new Reading(1, 11, m, m + 1));
            readings.add(new Reading(1, 0, m, 11));
        }
        Spread spread = new Spread(electrodes, readings);
        Run run = Run.of(folder, spread.over(CONTACT));
        assertTook(run, "section");
        run.assertMeets(spread.truth(ACROSS_CONTACT), 0.01);
    }

    /** M and N fall on one point of the section, so only their weights tell them apart. */
    @Test
    void aDipoleAlongTheStrikeIsRefinedFor() {
        Spread spread = new Spread(
                List.of(new Point(-5, 0, 0), new Point(5, 0, 0), new Point(0, 5, 0), new Point(0, -15, 0)),
                List.of(new Reading(1, 2, 3, 4)));
        Run run = Run.onSection(folder, spread.over(CONTACT), "--accuracy", "0.003");
        run.assertMeets(spread.truth(ACROSS_CONTACT), 0.003);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 17.5})
    void boreholesBesideAndOnAContact(double x) {
        Spread spread = Spread.line(12, 1).moved(p -> new Point(p.x() < 6 ? x : 27, 0, -2 - 2 * (p.x() % 6)));
        Run run = Run.of(
                folder,
                spread.over(CONTACT.replace("{resistivity: 100,", "{resistivity: 100, topography: {flat: 0},")));
        assertTook(run, "section");
        run.assertMeets(spread.truth(ACROSS_CONTACT), 0.01);
    }

    @Test
    void aWedgeOverADippingConductorHasItsImages() {
        Spread spread = Spread.line(8, 5).withPoles().moved(p -> p.with(0, p.x() + 2.5));
        String earth =
                "{resistivity: 1, bodies: [{slab: {top: [0, 0, 0], dip: 45, strike: 0, thickness: .inf}, resistivity: 1e-7}]}";
        Run.of(folder, spread.over(earth), "--accuracy", "0.002").assertMeets(spread.truth(ClosedForms::wedge), 0.002);
    }

    @Test
    void neitherTheAzimuthNorMapCoordinatesNorThreadsMatter() {
        String earth =
                "{resistivity: 100, bodies: [{slab: {top: [%s, %s, -1], dip: 50, strike: %s, thickness: 0.05, width: 12}, resistivity: 1e5}]}";
        String plain = LINE.over(earth.formatted(21, 0, 0));
        double[] readings = Run.of(folder, plain).succeeded().resistances();
        assertThat(Run.of(folder, plain + "threads: 1\n").resistances()).isEqualTo(readings);

        double turn = Math.toRadians(37);
        Point map = new Point(556439.671, 5394932.642, 0);
        Run turned = Run.of(
                folder,
                LINE.turned(turn)
                        .moved(p -> p.plus(1, map))
                        .over(earth.formatted(map.x() + 21 * Math.cos(turn), map.y() + 21 * Math.sin(turn), 360 - 37)));
        assertTook(turned, "section");
        turned.assertMeets(readings, 0.01);
    }

    @Test
    void aLongLineIsRefinedInStretches() {
        Spread spread = Spread.line(170, 2);
        Run run = Run.of(
                folder,
                spread.over("{resistivity: 10, layers: [{thickness: 1.5, resistivity: 300}]}"),
                "--accuracy",
                "0.0003");
        assertThat(run.err()).contains("mesh: section").doesNotContain("tensor");
        run.assertMeets(spread.truth(ClosedForms.twoLayers(300, 1.5, 10, Tensor.isotropic(1))), 0.0003);
    }

    @Test
    void vtkFindsTheTrueOutlineInTheMesh() {
        Run run = Run.of(folder, LINE.over(body("polygon: {section: [[10, -2], [30, -2], [10, -12]]}")))
                .succeeded();
        JsonNode found = RealVtk.read(
                        run.folder().resolve("mesh.vtu"),
                        "--probe=20,0,-6.99",
                        "--probe=20,0,-7.01",
                        "--probe=10.01,0,-11.9",
                        "--probe=9.99,0,-11.9")
                .get("probes");
        assertThat(found.valueStream().map(p -> p.get("resistivity_ohm_m").asDouble()))
                .containsExactly(2.0, 100.0, 2.0, 100.0);
    }

    @Test
    void aMeshThatDoesNotFitIsRefusedBeforeSolving() {
        Run run = Run.onSection(folder, Spread.line(400, 1).over(CONTACT) + "memory: 2 MB\n");
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).containsPattern("needs [\\d,]+ MB").doesNotContain("unknowns");
    }

    @Test
    void resistivitiesBeyondReasonEndHonestly() {
        Spread spread = Spread.line(6, 2).withPoles();
        Run run =
                Run.onSection(folder, spread.over("{resistivity: 1e18, layers: [{thickness: 1, resistivity: 1e-9}]}"));
        assertThat(run.status()).as(run.err()).isEqualTo(3);
        assertThat(Arrays.stream(run.column("relative_error")).anyMatch(error -> !(error <= 0.01)))
                .isTrue();
    }
}
