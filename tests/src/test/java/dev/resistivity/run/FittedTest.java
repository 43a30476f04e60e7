package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.domain.survey.Reading;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tetrahedra: open ground, containers and pipes. */
class FittedTest {
    private static final Spread LINE = Spread.line(6, 5);
    private static final String SHEET =
            "{resistivity: 100, bodies: [{slab: {top: [%s, %s, -3], dip: 50, strike: %s, thickness: 0.5, length: 14, width: 9}, resistivity: 2}]}";
    private static final String TANK = "{resistivity: 25, container: {box: {x: [0, 0.8], y: [0, 0.5], z: [-0.3, 0]}}}";

    @TempDir
    Path folder;

    private Run run(String model, double accuracy) {
        return Run.of(folder, model, "--mesh", "fitted", "--accuracy", Double.toString(accuracy));
    }

    @Test
    void aHalfSphereMeetsItsSeriesAndTakesTetrahedraUnasked() {
        Spread spread = LINE.withPoles();
        Run run = Run.of(
                folder,
                spread.over(
                        "{resistivity: 100, bodies: [{sphere: {center: [12, 5, 0], radius: 4}, resistivity: 0.1}]}"));
        run.assertMeets(spread.truth(ClosedForms.halfSphere(100, new Point(12, 5, 0), 4, 0.1)), 0.01);
        assertThat(run.err()).contains("mesh: fitted, as no grid's lines follow body 1");
        assertThat(run.folder().resolve("mesh.vtu")).exists();
    }

    @Test
    void tiltedTensorsInLayersMeetTheirImages() {
        var shape = new Tensor(2, 1, 3, 0.3, 0.8, -0.5);
        String tensor = "{xx: %s, yy: %s, zz: %s, xy: %s, xz: %s, yz: %s}";
        String earth = "{resistivity: " + tensor.formatted(20, 10, 30, 3, 8, -5)
                + ", layers: [{thickness: 4, resistivity: " + tensor.formatted(200, 100, 300, 30, 80, -50) + "}]}";
        run(LINE.over(earth), 0.02).assertMeets(LINE.truth(ClosedForms.twoLayers(100, 4, 10, shape)), 0.02);
    }

    @Test
    void turningTheEarthAndSwappingTheDipolesChangesNothingBeyondTheEstimates() {
        Run plain = run(LINE.over(SHEET.formatted(11, 0, 35)), 0.02).succeeded();
        double turn = Math.toRadians(37);
        Point map = new Point(556439.671, 5394932.642, 0);
        Run turned = run(
                LINE.reciprocal()
                        .turned(turn)
                        .moved(p -> p.plus(1, map))
                        .over(SHEET.formatted(map.x() + 11 * Math.cos(turn), map.y() + 11 * Math.sin(turn), 358)),
                0.02);
        double[] gaps = Run.errors(turned.succeeded().resistances(), plain.resistances());
        for (int i = 0; i < gaps.length; i++) {
            assertThat(gaps[i]).isLessThan(plain.column("relative_error")[i] + turned.column("relative_error")[i]);
        }
    }

    /** A ridge whose flanks bend a little at every point, so that it is draped and not followed exactly. */
    @Test
    void roughGroundAgreesWithASection() {
        String profile = IntStream.range(-50, 50)
                .mapToObj(i -> "[" + (0.5 * i + 12) + ", " + 3 * Math.exp(-i * i / 400.0) + "]")
                .collect(Collectors.joining(", "));
        String model = LINE.over("{resistivity: 100, topography: {profile: [" + profile + "]}}");
        Run section = Run.onSection(folder, model, "--accuracy", "0.001").succeeded();
        Run fitted = run(model, 0.02);
        fitted.assertMeets(section.resistances(), 0.02);
        assertThat(Run.gap(fitted.column("k_m"), 1, section.column("k_m"))).isLessThan(0.02);
    }

    /** On a mesh fit for so loose an accuracy, both orders are 2.5 % off and agree to 0.3 %. */
    @Test
    void aLooseAccuracyIsEstimatedHonestly() {
        Spread spread = new Spread(LINE.electrodes(), List.of(new Reading(1, 4, 2, 3), new Reading(2, 5, 3, 4)));
        run(spread.over("{resistivity: 1}"), 0.05).assertCovers(spread.truth(ClosedForms::halfSpace), 0);
    }

    @Test
    void aSurveyTooLargeForTheMemoryIsSolvedInParts() {
        List<Reading> wenner = IntStream.range(1, 38)
                .mapToObj(i -> new Reading(i, i + 3, i + 1, i + 2))
                .toList();
        Spread spread = new Spread(Spread.line(40, 2).electrodes(), wenner);
        Run run = run(
                spread.over("{resistivity: 100, bodies: [{box: {x: [41, .inf]}, resistivity: 10}]}")
                        + "memory: 300 MB\n",
                0.05);
        run.assertMeets(spread.truth(ClosedForms.contact(100, 41, 10)), 0.05);
        assertThat(run.err()).contains("sub-survey");
    }

    /** Images in all six walls, summed over whole periods, whose common potential the dipoles cancel. */
    private static double inTank(Point source, Point at) {
        return (4 * inTank(source, at, 4) - inTank(source, at, 2)) / 3;
    }

    /** A block of images n times as wide errs as 1 / n². */
    private static double inTank(Point source, Point at, int n) {
        double sum = 0;
        for (int i = -5 * n; i <= 5 * n; i++) {
            for (int j = -8 * n; j <= 8 * n; j++) {
                for (int k = -13 * n; k <= 13 * n; k++) {
                    for (int mirror = 0; mirror < 8; mirror++) {
                        sum += 1
                                / at.distance(new Point(
                                        1.6 * i + ((mirror & 1) == 0 ? 1 : -1) * source.x(),
                                        j + ((mirror & 2) == 0 ? 1 : -1) * source.y(),
                                        0.6 * k + ((mirror & 4) == 0 ? 1 : -1) * source.z()));
                    }
                }
            }
        }
        return 25 * sum / (4 * Math.PI);
    }

    @Test
    void aTankWithElectrodesOnItsWallsMeetsItsImages() {
        Spread spread = new Spread(
                List.of(
                        new Point(0, 0.2, -0.1),
                        new Point(0.2, 0.2, 0),
                        new Point(0.45, 0, -0.2),
                        new Point(0.8, 0.5, -0.3)),
                List.of(new Reading(1, 4, 2, 3), new Reading(1, 3, 2, 4)));
        Run run = Run.of(folder, spread.over(TANK));
        run.assertMeets(spread.truth(FittedTest::inTank), 0.01);
        assertThat(run.column("rhoa_ohm_m")).containsExactly(new double[] {25, 25}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0.9 | 4 | electrode 4 is outside it", "0.7 | 0 | no electrode can be remote"})
    void electrodesOutsideAContainerAreRefused(double x, int b, String reason) {
        List<Point> electrodes = Stream.of(0.1, 0.3, 0.5, x)
                .map(along -> new Point(along, 0.2, 0))
                .toList();
        Run run = Run.of(folder, new Spread(electrodes, List.of(new Reading(1, b, 2, 3))).over(TANK));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("earth.container", reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tensor", "section"})
    void otherMeshesRefuseAContainer(String mesh) {
        Run run = Run.of(folder, Spread.line(4, 0.1).moved(p -> p.with(1, 0.2)).over(TANK), "--mesh", mesh);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("the earth is in a container");
    }

    /** In a layer on an insulator, each is the other turned over. */
    @Test
    void aPipeOnAnInsulatorOrOnTheGroundKeepsItsContact() {
        String earth = "{resistivity: 1e7, topography: {flat: 0}, layers: [{thickness: 4, resistivity: 20}],"
                + " pipes: [{path: [[2, 2, %1$s], [11, 3, %1$s]], radius: 0.02, resistivity: 1e-7}]}";
        Spread low =
                new Spread(Spread.line(4, 4).electrodes(), List.of(new Reading(1, 4, 2, 3))).moved(p -> p.with(2, -2));
        double[] lying = run(low.over(earth.formatted(0.001)), 0.03).succeeded().resistances();
        double[] resting =
                run(low.over(earth.formatted(-3.999)), 0.03).succeeded().resistances();
        assertThat(Run.gap(resting, 1, lying)).isLessThan(0.01);
        assertThat(lying[0])
                .isLessThan(0.95 * run(low.over(earth.formatted(1)), 0.03).resistances()[0]);
    }

    @Test
    void theBoundaryKeepsClearOfCurrentThatALinerChannels() {
        Spread poles = new Spread(LINE.electrodes(), List.of(new Reading(1, 0, 2, 0), new Reading(1, 0, 4, 0)));
        String model = poles.over(
                "{resistivity: 10, layers: [{thickness: 5, resistivity: 10}, {thickness: 0.1, resistivity: 1e9}]}");
        run(model, 0.03)
                .assertMeets(
                        Run.onSection(folder, model, "--accuracy", "0.002")
                                .succeeded()
                                .resistances(),
                        0.03);
    }

    /** A perfectly conducting rod down from the origin in 1 ohm m, by the thin-wire integral equation. */
    private static ToDoubleBiFunction<Point, Point> withRod(double length, double radius) {
        int n = 60;
        var ofPiece = (BiFunction<Integer, Point, Double>) (j, at) -> {
            double r = Math.max(Math.hypot(at.x(), at.y()), radius);
            double sum = 0;
            for (int end = 0; end < 4; end++) {
                double z = (length * (j + end % 2) / n + (end < 2 ? at.z() : -at.z())) / r;
                sum += (end % 2 == 0 ? -1 : 1) * Math.signum(z) * Math.log(Math.abs(z) + Math.hypot(z, 1));
            }
            return sum * n / (4 * Math.PI * length);
        };
        return (source, at) -> {
            boolean isWired = source.x() == 0 || at.x() == 0;
            Point other = source.x() == 0 ? at : source;
            // The pieces' currents, and last the rod's potential.
            double[][] a = new double[n + 1][n + 2];
            for (int i = 0; i < n; i++) {
                Point wall = new Point(0, 0, -length * (i + 0.5) / n);
                for (int j = 0; j < n; j++) {
                    a[i][j] = ofPiece.apply(j, wall);
                }
                a[i][n] = -1;
                a[i][n + 1] = -ClosedForms.halfSpace(other, wall);
                a[n][i] = 1;
            }
            for (int j = 0; j <= n; j++) {
                for (int i = 0; i <= n; i++) {
                    double factor = i == j ? 0 : a[i][j] / a[j][j];
                    for (int k = j; k < n + 2; k++) {
                        a[i][k] -= factor * a[j][k];
                    }
                }
            }
            return isWired
                    ? a[n][n + 1] / a[n][n]
                    : ClosedForms.halfSpace(source, at)
                            + IntStream.range(0, n)
                                    .mapToDouble(j -> a[j][n + 1] / a[j][j] * ofPiece.apply(j, at))
                                    .sum();
        };
    }

    @Test
    void aRodMeetsTheThinWireEquationAtACostThatItsRadiusDoesNotRaise() {
        Spread spread = new Spread(
                Stream.of(0, 3, 7, -4, -9)
                        .map(x -> new Point(x, x == 0 ? 0 : 1, 0))
                        .toList(),
                List.of(
                        new Reading(1, 0, 2, 0),
                        new Reading(1, 5, 2, 3),
                        new Reading(2, 3, 5, 4),
                        new Reading(5, 3, 4, 2)));
        List<String> meshes = new ArrayList<>();
        for (double radius : new double[] {0.02, 0.0002}) {
            Run run = Run.of(
                    folder,
                    spread.over("{resistivity: 1e6, pipes: [{path: [[0, 0, 0], [0, 0, -12]], radius: " + radius
                            + ", resistivity: 1e-9}]}"),
                    "--accuracy",
                    "0.02");
            run.assertMeets(
                    Arrays.stream(spread.truth(withRod(12, radius)))
                            .map(r -> 1e6 * r)
                            .toArray(),
                    0.02);
            assertThat(run.err()).contains("electrode 1 is wired to pipe 1");
            meshes.add(run.err().replaceAll("(?s).*?mesh (\\d+) tetrahedra.*", "$1"));
        }
        assertThat(meshes.get(1)).containsOnlyDigits().isEqualTo(meshes.get(0));
    }
}
