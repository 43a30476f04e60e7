package dev.resistivity.internal.domain.earth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerrainsTest {
    private static final Frame SITE = Frame.turned(556_000, 5_394_000, 0.6);

    /** Lines 5 m apart with points every 5 m, over waves whose slope is at most 0.36. */
    private static List<Point> surveyed(int lines, double jitter, long seed) {
        Random random = new Random(seed);
        List<Point> points = new ArrayList<>();
        for (int j = 0; j < lines; j++) {
            for (int i = 0; i < 30; i++) {
                double x = 5 * i + jitter * random.nextDouble(-1, 1);
                double y = 5 * j + jitter * random.nextDouble(-1, 1);
                points.add(SITE.toMap(new Point(x, y, 300 + 3 * Math.sin(x / 10) + 2 * Math.cos(y / 10))));
            }
        }
        return points;
    }

    private static double at(Terrain terrain, double x, double y) {
        return terrain.elevation(SITE.mapX(x, y), SITE.mapY(x, y));
    }

    @Test
    void aCrookedLineIsAProfileButTwoLinesAreNot() {
        List<Point> line = surveyed(1, 0.8, 1);
        Terrain terrain = Terrains.through(line);
        assertThat(terrain).isInstanceOf(Terrain.Profile.class);
        assertThat(line).allMatch(p -> terrain.elevation(p.x(), p.y()) == p.z());
        assertThat(Terrains.through(surveyed(2, 0.8, 1))).isInstanceOf(Triangles.class);
        assertThat(Terrains.through(List.of(new Point(0, 0, 4), new Point(1, 7, 4))))
                .isEqualTo(new Terrain.Flat(4));
    }

    @ParameterizedTest
    @CsvSource({"2, 0", "8, 0", "8, 1e-7", "8, 0.001", "2, 0.05", "8, 0.05", "8, 0.5"})
    void trianglesPassThroughTheirPointsAndHaveNoCliffs(int lines, double jitter) {
        for (int seed = 0; seed < 5; seed++) {
            List<Point> points = surveyed(lines, jitter, seed);
            Terrain terrain = Terrains.through(points);
            assertThat(terrain.extent()).contains(Bounds.around(points));
            for (Point p : points) {
                assertThat(terrain.elevation(p.x(), p.y())).isCloseTo(p.z(), within(1e-8));
            }
            double steepest = 0;
            for (double x = -21; x < 170; x += 3.7) {
                for (double y = -20; y < 60; y += 0.05) {
                    steepest = Math.max(steepest, Math.abs(at(terrain, x, y + 0.05) - at(terrain, x, y)) / 0.05);
                    steepest = Math.max(steepest, Math.abs(at(terrain, x + 0.05, y) - at(terrain, x, y)) / 0.05);
                }
            }
            assertThat(steepest).isLessThan(0.8);
        }
    }

    @Test
    void aPlaneStaysAPlaneAndKeepsItsNearestEdgeOutside() {
        Random random = new Random(2);
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < 500; i++) {
            double x = i < 4 ? 100 * (i & 1) : random.nextDouble(100);
            double y = i < 4 ? 30 * (i & 2) : random.nextDouble(60);
            points.add(SITE.toMap(new Point(x, y, 0.3 * x - 0.2 * y)));
        }
        points.add(SITE.toMap(new Point(0, 0, 99)));
        Terrain terrain = Terrains.through(points);
        for (int i = 0; i < 20_000; i++) {
            double x = random.nextDouble(-100, 200);
            double y = random.nextDouble(-100, 200);
            double nearest = 0.3 * Math.max(0, Math.min(100, x)) - 0.2 * Math.max(0, Math.min(60, y));
            assertThat(at(terrain, x, y)).isCloseTo(nearest, within(1e-7));
        }
    }

    @Test
    void anyFewPointsGiveATerrainWithinTheirRange() {
        Random random = new Random(3);
        for (int trial = 0; trial < 3000; trial++) {
            double stretch = Math.pow(10, -random.nextInt(8));
            List<Point> points = new ArrayList<>();
            for (int i = random.nextInt(12); i >= 0; i--) {
                points.add(SITE.toMap(new Point(random.nextInt(4), random.nextInt(3) * stretch, random.nextInt(5))));
            }
            Terrain terrain = Terrains.through(points);
            for (int i = 0; i < 20; i++) {
                assertThat(at(terrain, random.nextDouble(-2, 5), random.nextDouble(-2, 4) * stretch))
                        .as("%s", points)
                        .isBetween(-1e-9, 4 + 1e-9);
            }
        }
    }
}
