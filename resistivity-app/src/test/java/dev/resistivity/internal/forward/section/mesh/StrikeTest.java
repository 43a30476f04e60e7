package dev.resistivity.internal.forward.section.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.earth.Axes;
import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Box;
import dev.resistivity.internal.domain.earth.Cylinder;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.Polygon;
import dev.resistivity.internal.domain.earth.Prism;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.earth.Sphere;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.earth.Terrains;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class StrikeTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final Material HOST = Material.of(100);
    private static final Terrain LEVEL = new Terrain.Flat(0);

    private static List<Point> line(Frame frame) {
        List<Point> electrodes = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            electrodes.add(frame.toMap(new Point(2.0 * i, 0, 0)));
        }
        return electrodes;
    }

    private static Strike of(Shape... shapes) {
        List<Body> bodies = Arrays.stream(shapes).map(s -> new Body(s, HOST)).toList();
        return Strike.of(new Earth(LEVEL, HOST, List.of(), Optional.empty(), bodies), line(Frame.MAP));
    }

    private static Strike of(Terrain terrain, Frame line) {
        return Strike.of(Earth.uniform(terrain, HOST), line(line));
    }

    private static Box box(double west, double east, double south, double north) {
        return new Box(new Bounds(new Point(west, south, -5), new Point(east, north, -1)), false);
    }

    private static void assertRuns(Strike strike, Frame expected) {
        assertThat(strike.obstacle()).isEmpty();
        assertThat(strike.frame().cos()).isCloseTo(expected.cos(), within(1e-8));
        assertThat(strike.frame().sin()).isCloseTo(expected.sin(), within(1e-8));
    }

    @Test
    void randomSectionsAreFoundAtAnyAzimuth() {
        for (int seed = 0; seed < 200; seed++) {
            SectionPlan plan = RandomSection.plan(seed);
            assertRuns(Strike.of(plan.earth(), plan.electrodes()), plan.frame());
        }
    }

    @Test
    void layersFollowTheElectrodesButNotRemoteOnes() {
        Frame frame = Frame.turned(5e5, 6e6, 2.2);
        List<Point> electrodes = line(frame);
        electrodes.add(0, frame.toMap(new Point(10, 800, 0)));
        assertRuns(Strike.of(Earth.uniform(LEVEL, HOST), electrodes), frame);
    }

    @Test
    void theEarthSetsTheStrikeOfAnObliqueLine() {
        var earth = new Earth(LEVEL, HOST, List.of(), Optional.empty(), List.of(new Body(box(3, 8, -INF, INF), HOST)));
        assertRuns(Strike.of(earth, line(Frame.turned(0, 0, 0.4))), Frame.MAP);
    }

    @Test
    void endsAreReported() {
        Strike strike = of(
                box(3, 8, -INF, INF),
                box(-INF, INF, -700, 90),
                new Cylinder(new Point(4, 50, -2), new Point(4, -60, -2), 1));
        assertRuns(strike, Frame.MAP);
        assertThat(strike.ends()).containsExactly(new Strike.End("body 2", 1, 90), new Strike.End("body 3", 2, 50));
    }

    @Test
    void obstaclesAreNamed() {
        assertThat(of(box(3, 8, -INF, INF), new Sphere(new Point(0, 0, -5), 1)).obstacle())
                .contains("body 2 is a sphere");
        assertThat(of(box(3, 8, 2, 900)).obstacle().orElseThrow()).startsWith("body 1 does not reach past");
        assertThat(of(new Cylinder(new Point(4, -50, -2), new Point(4, 50, -9), 1))
                        .obstacle()
                        .orElseThrow())
                .startsWith("body 1 is a cylinder");
        var triangle = new Polygon(new double[] {0, 20, 10}, new double[] {-50, -50, 50});
        assertThat(of(new Prism(triangle, false, -5, -1, false)).exists()).isFalse();
    }

    @Test
    void tensorsNeedAnAxisAlongTheStrike() {
        var bedded = new Material(Axes.ofPlane(30, 50).bedded(10, 90), 0);
        assertRuns(Strike.of(Earth.uniform(LEVEL, bedded), line(Frame.MAP)), Frame.turned(0, 0, Math.toRadians(-30)));
        var earth =
                new Earth(LEVEL, bedded, List.of(), Optional.empty(), List.of(new Body(box(3, 8, -INF, INF), HOST)));
        assertThat(Strike.of(earth, line(Frame.MAP)).obstacle().orElseThrow())
                .startsWith("the background is anisotropic");
    }

    @Test
    void griddedModelsMustBeConstantAlongAnAxis() {
        double[] values = {1, Double.NaN, 1, Double.NaN};
        var model = new GriddedModel(
                Frame.MAP,
                new double[] {0, 9, 30},
                new double[] {-40, 5, 70},
                new double[] {-5, 0},
                false,
                values,
                false);
        var earth = new Earth(LEVEL, HOST, List.of(), Optional.of(model), List.of());
        assertThat(Strike.of(earth, line(Frame.MAP)).ends())
                .containsExactly(new Strike.End("the gridded model", -1, 40));
        values[3] = 2;
        assertThat(Strike.of(earth, line(Frame.MAP)).obstacle()).contains("the gridded model varies across the line");
    }

    @Test
    void rastersAndScatteredPointsMayBeProfiles() {
        Frame north = new Frame(0, 0, 0, 1);
        assertRuns(of(Terrains.raster(0, 0, 10, 10, 2, new double[] {1, 1, 4, 4, 2, 2}), north), north);
        assertThat(of(Terrains.raster(0, 0, 10, 10, 2, new double[] {1, 1, 4, 5, 2, 2}), north)
                        .obstacle())
                .contains("the terrain varies across the line");
        Frame frame = Frame.turned(300, 400, 0.6);
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < 24; i++) {
            points.add(frame.toMap(
                    new Point(7.0 * (i % 6), 11.0 * (i >= 12 ? 1 : -1) * (i % 12 < 6 ? 1 : 2), Math.sin(i % 6))));
        }
        assertRuns(of(Terrains.through(points), frame), frame);
        points.set(2, points.get(2).with(2, 3));
        assertThat(of(Terrains.through(points), frame).exists()).isFalse();
    }
}
