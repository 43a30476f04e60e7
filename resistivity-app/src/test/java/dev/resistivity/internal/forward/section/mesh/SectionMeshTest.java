package dev.resistivity.internal.forward.section.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.earth.Axes;
import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Box;
import dev.resistivity.internal.domain.earth.Cylinder;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Layer;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.Polygon;
import dev.resistivity.internal.domain.earth.Slab;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SectionMeshTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final Material HOST = Material.of(100);
    private static final Material OTHER = Material.of(3);

    private static SectionPlan line(Earth earth, int count, double accuracy, Optional<SectionCells> grid) {
        List<Point> electrodes = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            electrodes.add(new Point(2.0 * i, 0, earth.terrain().elevation(2.0 * i, 0)));
        }
        double[] spacings = new double[count];
        Arrays.fill(spacings, 2);
        return new SectionPlan(earth, Frame.MAP, electrodes, spacings, 600.0 * count, accuracy, grid);
    }

    private static Earth with(Body... bodies) {
        return new Earth(new Terrain.Flat(0), HOST, List.of(), Optional.empty(), List.of(bodies));
    }

    private static Body pipe(double depth, double radius, Material material) {
        return new Body(new Cylinder(new Point(14, -1e4, -depth), new Point(14, 1e4, -depth), radius), material);
    }

    private static double area(SectionMesh mesh, Earth earth, Material material) {
        Material[] materials = mesh.materials(earth);
        double sum = 0;
        for (int cell = 0; cell < materials.length; cell++) {
            sum += materials[cell].equals(material) ? mesh.area(cell) : 0;
        }
        return sum;
    }

    private static Terrain hills(int points, double length) {
        double[] x = new double[points];
        double[] z = new double[points];
        Arrays.setAll(x, i -> length * i / (points - 1));
        Arrays.setAll(z, i -> 3 * Math.sin(x[i] / 9) + 0.3 * Math.sin(x[i]));
        return new Terrain.Profile(Frame.MAP, x, z);
    }

    @Test
    void randomEarthsAreFollowedBeforeAndAfterRefinement() {
        for (int seed = 0; seed < 40; seed++) {
            SectionPlan plan = RandomSection.plan(seed);
            SectionMesh mesh = SectionMesh.of(plan);
            SectionChecks.all(plan, mesh);
            if (seed % 4 == 0) {
                SectionMesh finer = mesh.refined(
                        new Random(seed)
                                .doubles(mesh.cellCount())
                                .map(u -> Math.pow(u, 50))
                                .toArray(),
                        5);
                assertThat(finer.cellCount()).isGreaterThan(mesh.cellCount());
                SectionChecks.all(plan, finer);
            }
        }
    }

    @Test
    void aBodyDrawnOverRandomEarthsKeepsItsArea() {
        for (int seed = 100; seed < 130; seed++) {
            SectionPlan plan = RandomSection.plan(seed);
            Frame frame = plan.frame();
            double a = plan.spacings()[0];
            double top = plan.earth()
                    .terrain()
                    .extent()
                    .map(b -> b.low().z())
                    .orElse(plan.earth().terrain().elevation(0, 0));
            double thickness = seed % 2 == 0 ? 0.01 : a;
            var slab = new Slab(
                    frame.toMap(new Point(2 * a, 0, top - a / 2)),
                    Axes.ofPlane(-Math.toDegrees(Math.atan2(frame.sin(), frame.cos())), seed % 7 * 15),
                    new Box(new Bounds(new Point(-INF, -5 * a, -thickness), new Point(INF, 0, 0)), false));
            List<Body> bodies = new ArrayList<>(plan.earth().bodies());
            bodies.add(new Body(slab, OTHER));
            var earth = new Earth(
                    plan.earth().terrain(),
                    HOST,
                    plan.earth().layers(),
                    plan.earth().gridded(),
                    bodies);
            SectionMesh mesh = SectionMesh.of(new SectionPlan(
                    earth, frame, plan.electrodes(), plan.spacings(), plan.halfWidth(), 0.01, plan.parameters()));
            assertThat(area(mesh, earth, OTHER)).as("seed %d", seed).isCloseTo(5 * a * thickness, within(1e-7 * a * a));
        }
    }

    @Test
    void circlesKeepTheirAreasAndAThinWallStaysWhole() {
        Earth earth = with(pipe(3, 1, OTHER), pipe(3, 0.995, Material.of(1e5)));
        SectionMesh mesh = SectionMesh.of(line(earth, 16, 0.01, Optional.empty()));
        assertThat(area(mesh, earth, OTHER)).isCloseTo(Math.PI * (1 - 0.995 * 0.995), within(1e-11));
        assertThat(area(mesh, earth, Material.of(1e5))).isCloseTo(Math.PI * 0.995 * 0.995, within(1e-11));
        assertThat(area(mesh, earth.without(earth.bodies()), OTHER)).isZero();
    }

    @Test
    void facetsTakeATenthOfTheAccuracyAtMost() {
        for (double accuracy : new double[] {0.01, 0.001}) {
            assertThat(SectionMesh.of(line(with(pipe(3.05, 3, OTHER)), 16, accuracy, Optional.empty()))
                            .facetError())
                    .isBetween(accuracy / 100, accuracy / 10);
        }
        assertThat(SectionMesh.of(line(with(), 16, 0.01, Optional.empty())).facetError())
                .isZero();
    }

    @Test
    void drapedParameterCellsHaveTheirAreas() {
        double[] x = new double[41];
        Arrays.setAll(x, i -> 1.0 * i);
        double[] z = {-12, -8, -5, -3, -1.6, -0.6, 0};
        SectionPlan plan =
                line(Earth.uniform(hills(21, 40), HOST), 21, 0.01, Optional.of(new SectionCells(x, z, true, false)));
        SectionMesh mesh = SectionMesh.of(plan);
        double[] areas = new double[40 * 6];
        int[] parameters = mesh.parameters();
        for (int cell = 0; cell < parameters.length; cell++) {
            areas[parameters[cell]] += mesh.area(cell);
        }
        for (int p = 0; p < areas.length; p++) {
            if (p < 40 || p % 40 == 0 || p % 40 == 39) {
                assertThat(areas[p]).isGreaterThan(1000);
            } else {
                assertThat(areas[p]).isCloseTo(z[p / 40 + 1] - z[p / 40], within(1e-10));
            }
        }
    }

    @Test
    void aLayerUnderThousandsOfTerrainPointsTakesAFewCellsForEach() {
        var earth =
                new Earth(hills(3000, 200), HOST, List.of(new Layer(0.05, true, OTHER)), Optional.empty(), List.of());
        SectionPlan plan = line(earth, 32, 0.01, Optional.empty());
        SectionMesh mesh = SectionMesh.of(plan);
        SectionChecks.conforms(plan, mesh);
        SectionChecks.follows(plan, earth, mesh);
        assertThat(mesh.cellCount()).isLessThan(8 * 3000);
    }

    @Test
    void wedgesHaveTheirKnownExponents() {
        double right = Math.PI / 2;
        assertThat(new Wedges(new double[] {right, 3 * right}, new double[] {0, 1}).exponent())
                .isCloseTo(2 / 3.0, within(2e-3));
        assertThat(new Wedges(new double[] {right, 3 * right}, new double[] {1e9, 1}).exponent())
                .isCloseTo(2 / 3.0, within(2e-3));
        // Kellogg's chequerboard: λ = (4 / π) arctan √(σ₁ / σ₂).
        assertThat(new Wedges(new double[] {right, right, right, right}, new double[] {1, 5, 1, 5}).exponent())
                .isCloseTo(4 / Math.PI * Math.atan(Math.sqrt(0.2)), within(2e-3));
    }

    @Test
    void outlinesAreTheTrueOnes() {
        var box = new Box(new Bounds(new Point(3, -INF, -4), new Point(9, INF, -1)), false);
        Earth earth = with(new Body(box, OTHER), pipe(3, 1, OTHER));
        List<Outline> outlines =
                SectionMesh.of(line(earth, 16, 0.01, Optional.empty())).outlines(earth);
        assertThat(outlines)
                .extracting(Outline::kind)
                .containsExactly(Outline.Kind.GROUND, Outline.Kind.BODY, Outline.Kind.BODY);
        assertThat(outlines.get(1).x()).hasSize(5);
        assertThat(new Polygon(outlines.get(1).x(), outlines.get(1).z()).area()).isCloseTo(18, within(1e-12));
        Outline circle = outlines.get(2);
        for (int i = 0; i < circle.x().length; i++) {
            assertThat(Math.hypot(circle.x()[i] - 14, circle.z()[i] + 3)).isCloseTo(1, within(1e-12));
        }
    }
}
