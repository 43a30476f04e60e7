package dev.resistivity.internal.domain.earth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract of {@link Shape}, on shapes that lie within 10 m of the origin. */
class ShapesTest {
    private static final Point CENTER = new Point(1, -1, 0.5);
    private static final Polygon ELL =
            new Polygon(new double[] {-6, 6, 6, -3, -3, -6}, new double[] {-6, -6, -3, -3, 6, 6});

    /** Each shape with its volume and its thickness. */
    static Stream<Arguments> shapes() {
        Box box = new Box(new Bounds(new Point(-5, -7, -3), new Point(5, 0, 0)), false);
        return Stream.of(
                Arguments.of(new Sphere(CENTER, 6), 288 * Math.PI, 12),
                Arguments.of(new Ellipsoid(CENTER, Axes.ofLine(25, 35, 50), new Point(8, 5, 2)), 320 * Math.PI / 3, 4),
                Arguments.of(new Cylinder(new Point(-2, -4, -4), new Point(2, 4, 4), 3), 108 * Math.PI, 6),
                Arguments.of(new Slab(CENTER, Axes.ofPlane(200, 35), box), 210, 3),
                Arguments.of(new Prism(ELL, false, -4, 1, false), 315, 3),
                Arguments.of(new Prism(ELL, true, -1, 3, false), 252, 3));
    }

    private static double distance(Shape shape, Point p) {
        return shape.distance(p.x(), p.y(), p.z(), -p.z());
    }

    private static Point anywhere(Random random) {
        return new Point(random.nextDouble(-10, 10), random.nextDouble(-10, 10), random.nextDouble(-10, 10));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void keepsTheContract(Shape shape, double volume, double thickness) {
        Random random = new Random(1);
        List<Point> inside = new ArrayList<>();
        List<Point> outside = new ArrayList<>();
        for (int i = 0; i < 200_000; i++) {
            Point p = anywhere(random);
            (distance(shape, p) < 0 ? inside : outside).add(p);
        }
        assertThat(inside.size() / 200_000.0 * 8000).isCloseTo(volume, within(0.05 * volume));
        assertThat(shape.thickness()).isCloseTo(thickness, within(1e-9));

        Bounds seen = Bounds.around(inside);
        for (int axis = 0; axis < 3; axis++) {
            assertThat(seen.low().along(axis) - shape.bounds().low().along(axis))
                    .isBetween(0.0, 0.8);
            assertThat(shape.bounds().high().along(axis) - seen.high().along(axis))
                    .isBetween(0.0, 0.8);
        }

        List<Point> surface = new ArrayList<>();
        for (int i = 0; i < 2000; i++) {
            surface.add(crossing(shape, inside.get(i), outside.get(i)));
        }
        for (Point p : Stream.concat(
                        inside.stream().limit(300), outside.stream().limit(300))
                .toList()) {
            double nearest = surface.stream().mapToDouble(p::distance).min().orElseThrow();
            assertThat(Math.abs(distance(shape, p))).isLessThanOrEqualTo(nearest + 1e-9);
        }
        for (Point p : surface.subList(0, 100)) {
            assertThat(slope(shape, p)).isCloseTo(1, within(1e-4));
        }
    }

    private static Point crossing(Shape shape, Point inside, Point outside) {
        Point[] ends = {inside, outside};
        for (int i = 0; i < 50; i++) {
            Point middle = new Point(
                    (ends[0].x() + ends[1].x()) / 2, (ends[0].y() + ends[1].y()) / 2, (ends[0].z() + ends[1].z()) / 2);
            ends[distance(shape, middle) < 0 ? 0 : 1] = middle;
        }
        return ends[0];
    }

    private static double slope(Shape shape, Point p) {
        double h = 1e-6;
        return Math.sqrt(Stream.of(new Point(h, 0, 0), new Point(0, h, 0), new Point(0, 0, h))
                .mapToDouble(step -> Math.pow((distance(shape, p.minus(step)) - distance(shape, p)) / h, 2))
                .sum());
    }

    @Test
    void anEndlessUprightSlabIsBoundedAcrossItself() {
        double inf = Double.POSITIVE_INFINITY;
        Box sheet = new Box(new Bounds(new Point(-inf, -inf, -2), new Point(inf, inf, 0)), false);
        assertThat(new Slab(CENTER, Axes.ofPlane(0, 90), sheet).bounds())
                .isEqualTo(new Bounds(new Point(-1, -inf, -inf), new Point(1, inf, inf)));
    }
}
