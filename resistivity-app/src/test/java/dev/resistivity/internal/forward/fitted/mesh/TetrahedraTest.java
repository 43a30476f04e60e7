package dev.resistivity.internal.forward.fitted.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.internal.domain.earth.Axes;
import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Box;
import dev.resistivity.internal.domain.earth.Cylinder;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Ellipsoid;
import dev.resistivity.internal.domain.earth.Layer;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.Polygon;
import dev.resistivity.internal.domain.earth.Prism;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.earth.Slab;
import dev.resistivity.internal.domain.earth.Sphere;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.earth.Terrains;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded random earths, whose bodies touch, overlap and crop out, in map coordinates at any azimuth. */
class TetrahedraTest {
    private static final Point MAP = new Point(512_345.678, 5_432_109.876, 250);
    private static final double HALF_WIDTH = 100;

    private static Tetrahedra mesh(Earth earth, Random random) {
        Frame frame = Frame.turned(MAP.x(), MAP.y(), random.nextDouble(Math.PI));
        List<Point> electrodes = IntStream.range(0, 4)
                .mapToObj(i -> frame.toMap(new Point(4 * i - 6, 0, 0)))
                .map(p -> p.with(2, earth.terrain().elevation(p.x(), p.y())))
                .toList();
        return Tetrahedra.of(new FittedPlan(
                earth, frame, electrodes, new double[] {4, 4, 4, 4}, HALF_WIDTH, 0.1, Optional.empty(), 100_000));
    }

    private static Point near(Random random, double depth) {
        return MAP.plus(1, new Point(random.nextDouble(-8, 8), random.nextDouble(-8, 8), -depth));
    }

    private static Box box(double x, double y, double z) {
        return new Box(new Bounds(new Point(-x / 2, -y / 2, -z / 2), new Point(x / 2, y / 2, z / 2)), false);
    }

    private static Axes axes(Random random) {
        return Axes.ofPlane(random.nextDouble(360), random.nextDouble(90));
    }

    /** Every face is in two cells, or else on the ground or the far boundary. No cell is inverted. */
    private static void assertConforms(Tetrahedra mesh, Terrain terrain, double slack) {
        Map<Set<Integer>, Integer> faces = new HashMap<>();
        int[] cells = mesh.cells();
        for (int at = 0; at < cells.length; at++) {
            int first = at - at % 4;
            faces.merge(
                    Set.of(cells[first + (at + 1) % 4], cells[first + (at + 2) % 4], cells[first + (at + 3) % 4]),
                    1,
                    Integer::sum);
        }
        assertThat(IntStream.range(0, mesh.cellCount())
                        .mapToDouble(mesh::volume)
                        .min()
                        .orElseThrow())
                .isPositive();
        boolean[] far = mesh.grounded();
        faces.forEach((face, count) -> {
            boolean isOuter = face.stream().allMatch(v -> far[v])
                    || face.stream()
                            .map(v -> mesh.origin().toMap(mesh.coordinates(), 3 * v))
                            .allMatch(p -> Math.abs(p.z() - terrain.elevation(p.x(), p.y())) < slack);
            assertThat(count == 2 || (count == 1 && isOuter))
                    .as("a face in %d cells", count)
                    .isTrue();
        });
    }

    private static double volume(Tetrahedra mesh, Earth earth, Material material) {
        Material[] materials = mesh.materials(earth);
        return IntStream.range(0, materials.length)
                .filter(cell -> materials[cell].equals(material))
                .mapToDouble(mesh::volume)
                .sum();
    }

    /** Cubes about one centre, each a new object, with resistivities of 2, 3 and so on in ground of 1. */
    private static Earth cubes(double... sides) {
        Point centre = MAP.plus(1, new Point(0, 0, -5));
        List<Body> bodies = IntStream.range(0, sides.length)
                .mapToObj(i -> new Body(
                        new Slab(centre, Axes.ofPlane(20, 30), box(sides[i], sides[i], sides[i])), Material.of(i + 2)))
                .toList();
        return new Earth(new Terrain.Flat(MAP.z()), Material.of(1), List.of(), Optional.empty(), bodies);
    }

    @Test
    void anotherEarthsBodiesAreKnownByTheirShapesAndCoverInTheirOwnOrder() {
        Tetrahedra mesh = mesh(cubes(4, 2, 4), new Random(1));
        assertThat(volume(mesh, cubes(4, 2, 4), Material.of(4))).isCloseTo(64, within(1e-5));
        assertThat(volume(mesh, cubes(4, 2), Material.of(2))).isCloseTo(56, within(1e-5));
        assertThat(volume(mesh, cubes(4, 2), Material.of(3))).isCloseTo(8, within(1e-5));
        assertThatThrownBy(() -> mesh.materials(cubes(3))).hasMessageContaining("does not follow");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void flatFacedBodiesKeepTheirVolumesExactly(int seed) {
        var random = new Random(seed);
        Terrain terrain = seed % 2 == 0
                ? new Terrain.Flat(MAP.z())
                : new Terrain.Profile(Frame.turned(MAP.x(), MAP.y(), seed), new double[] {-9, -2, 3, 12}, new double[] {
                    249, 252, 251, 248
                });
        double thin = Math.pow(10, -random.nextDouble(3));
        Point start = near(random, 9);
        Point corner = near(random, 0);
        double[] x = Arrays.stream(new double[] {0, 6, 6, 2, 2, 0})
                .map(v -> v + corner.x())
                .toArray();
        double[] y = Arrays.stream(new double[] {0, 0, 1, 1, 5, 5})
                .map(v -> v + corner.y())
                .toArray();
        List<Shape> shapes = List.of(
                new Slab(near(random, 10), axes(random), box(9, 7, thin)),
                new Slab(near(random, 9), axes(random), box(4, 5, 6)),
                new Prism(new Polygon(x, y), false, -8, 3, true),
                new Cylinder(start, start.plus(12, Axes.heading(random.nextDouble(360))), 0.5));
        double[] volumes = {63 * thin, 120, 14 * 8, 3 * Math.PI};
        List<Body> bodies = IntStream.range(0, 4)
                .mapToObj(i -> new Body(shapes.get(i), Material.of(i + 2)))
                .toList();
        var layer = new Layer(thin, true, Material.of(9));
        var earth = new Earth(terrain, Material.of(1), List.of(layer), Optional.empty(), bodies);
        Tetrahedra mesh = mesh(earth, random);
        assertConforms(mesh, terrain, 1e-5);
        for (int i = 0; i < 4; i++) {
            Body body = bodies.get(i);
            Earth alone = earth.without(
                    bodies.stream().filter(other -> !other.equals(body)).toList());
            assertThat(volume(mesh, alone, body.material()))
                    .as("body " + i)
                    .isCloseTo(volumes[i], withinPercentage(0.01));
        }
        assertThat(volume(mesh, earth.without(bodies), layer.material()))
                .isCloseTo(4 * mesh.halfWidth() * mesh.halfWidth() * thin, withinPercentage(0.1));
    }

    /** Facets through points of these surfaces would lose 3 to 10 %. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void roundBodiesKeepTheirVolumesNearly(int seed) {
        var random = new Random(seed);
        Point start = near(random, 12);
        List<Shape> shapes = List.of(
                new Sphere(near(random, 0), 3),
                new Ellipsoid(near(random, 9), axes(random), new Point(6, 4, 1.5)),
                new Cylinder(start, start.plus(7, axes(random).w()), 2));
        double[] volumes = {18 * Math.PI, 48 * Math.PI, 28 * Math.PI};
        for (int i = 0; i < 3; i++) {
            var body = new Body(shapes.get(i), Material.of(2));
            var earth =
                    new Earth(new Terrain.Flat(MAP.z()), Material.of(1), List.of(), Optional.empty(), List.of(body));
            Tetrahedra mesh = mesh(earth, random);
            assertConforms(mesh, earth.terrain(), 1e-5);
            assertThat(volume(mesh, earth, body.material()))
                    .as("body " + i)
                    .isCloseTo(volumes[i], withinPercentage(1.5));
        }
    }

    @Test
    void aLayerKeepsItsThicknessUnderScatteredPoints() {
        var random = new Random(7);
        Terrain terrain = Terrains.through(Stream.generate(() -> near(random, 0))
                .limit(25)
                .map(p -> p.with(2, p.z() + Math.sin((p.x() - MAP.x()) / 6) * Math.cos((p.y() - MAP.y()) / 8)))
                .toList());
        var layer = new Layer(0.3, true, Material.of(9));
        var earth = new Earth(terrain, Material.of(1), List.of(layer), Optional.empty(), List.of());
        Tetrahedra mesh = mesh(earth, random);
        assertConforms(mesh, terrain, 1);
        assertThat(volume(mesh, earth, layer.material()))
                .isCloseTo(4 * mesh.halfWidth() * mesh.halfWidth() * 0.3, withinPercentage(1));
    }
}
