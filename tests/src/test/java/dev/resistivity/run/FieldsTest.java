package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.vtk.RealVtk;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What VTK itself finds in the files of real runs. */
class FieldsTest {
    private static final Point MAP = new Point(556400, 5394900, 540);

    @TempDir
    Path folder;

    private static String probe(Point p) {
        return "--probe=" + p.x() + "," + p.y() + "," + p.z();
    }

    @Test
    void aBoxLiesAtItsOwnCoordinates() {
        String earth = "{resistivity: 100, bodies: [{box: {x: [556410, 556420], y: [5394897, 5394904], z: [533, 537]},"
                + " resistivity: 7, chargeability: 0.1}]}";
        Run run = Run.of(folder, Spread.line(8, 5).moved(p -> p.plus(1, MAP)).over(earth), "--accuracy", "0.1")
                .succeeded();
        JsonNode found = RealVtk.read(
                        run.folder().resolve("fields.vtr"),
                        probe(new Point(556410.01, 5394897.01, 533.01)),
                        probe(new Point(556419.99, 5394903.99, 536.99)),
                        probe(new Point(556409.99, 5394900, 535)),
                        probe(new Point(556415, 5394904.01, 535)),
                        probe(new Point(556415, 5394900, 537.01)))
                .get("probes");
        assertThat(found.valueStream().map(p -> p.get("resistivity_ohm_m").asDouble()))
                .containsExactly(7.0, 7.0, 100.0, 100.0, 100.0);
        assertThat(found.get(0).get("chargeability").asDouble()).isCloseTo(0.1, withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tensor", "section"})
    void potentialsMatchTheClosedFormEverywhereBeyondTwoSpacings(String mesh) {
        Spread spread = Spread.line(12, 5).turned(0.5);
        Run run = Run.of(folder, spread.over("{resistivity: 100}") + "output: {fields: [[4, 0]]}\n", "--mesh", mesh)
                .succeeded();
        JsonNode file = RealVtk.read(run.folder().resolve("fields.vts"), "--values");
        double[] places = RealVtk.numbers(file.get("coordinates"));
        double[] volts =
                RealVtk.numbers(file.get("point_arrays").get("potential_V").get("values"));
        Point source = spread.electrodes().get(3);
        double worst = 0;
        int checked = 0;
        for (int n = 0; n < volts.length; n++) {
            Point at = new Point(places[3 * n], places[3 * n + 1], places[3 * n + 2]);
            if (at.distance(source) >= 10) {
                worst = Math.max(worst, Math.abs(volts[n] / (100 * ClosedForms.halfSpace(source, at)) - 1));
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(1000);
        assertThat(worst).isLessThan(0.02);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tensor", "section"})
    void theDefaultFieldIsTheFirstReadingsAndItsCurrentFlowsFromAToB(String mesh) {
        Spread spread = Spread.line(12, 5).turned(0.5);
        Run run = Run.of(folder, spread.over("{resistivity: 100}"), "--mesh", mesh)
                .succeeded();
        Point a = spread.electrodes().get(0);
        Point b = spread.electrodes().get(3);
        Point at = spread.electrodes().get(6).with(2, -6);
        JsonNode found = RealVtk.read(run.folder().resolve("fields.vts"), probe(at))
                .get("probes")
                .get(0);

        assertThat(found.get("potential_V").asDouble())
                .isCloseTo(100 * (ClosedForms.halfSpace(a, at) - ClosedForms.halfSpace(b, at)), withinPercentage(2));

        JsonNode file = RealVtk.read(run.folder().resolve("fields.vts"), "--values");
        double[] centres = RealVtk.numbers(file.get("centres"));
        double[] flow = RealVtk.numbers(
                file.get("cell_arrays").get("current_density_A_m2").get("values"));
        int checked = 0;
        for (int c = 0; c < flow.length; c += 3) {
            Point centre = new Point(centres[c], centres[c + 1], centres[c + 2]);
            if (centre.distance(at) < 8) {
                Point density = new Point(0, 0, 0)
                        .plus(1 / (2 * Math.PI * Math.pow(centre.distance(a), 3)), centre.minus(a))
                        .plus(-1 / (2 * Math.PI * Math.pow(centre.distance(b), 3)), centre.minus(b));
                assertThat(new Point(flow[c], flow[c + 1], flow[c + 2]).distance(density))
                        .isLessThan(0.1 * Math.sqrt(density.dot(density)));
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(20);
    }

    @Test
    void terrainAndTensorsShow() {
        Run run = Run.of(folder, """
                earth:
                  resistivity: {xx: 100, yy: 160, zz: 250, xy: 40, xz: 60, yz: -30}
                  topography: {profile: [[0, 10], [20, 14]], azimuth: 60}
                survey:
                  electrodes: {line: {from: [0, 0], spacing: 5, count: 5, azimuth: 60}}
                  array: {type: wenner}
                accuracy: 0.2
                """).succeeded();
        Point middle = new Point(10 * Math.sin(Math.PI / 3), 5, 12);
        JsonNode found = RealVtk.read(
                        run.folder().resolve("fields.vts"), probe(middle.with(2, 11.9)), probe(middle.with(2, 12.1)))
                .get("probes");
        assertThat(RealVtk.numbers(found.get(0).get("resistivity_tensor_ohm_m")))
                .containsExactly(new double[] {100, 160, 250, 40, -30, 60}, within(1e-3));
        assertThat(found.get(1).isNull()).isTrue();
    }
}
