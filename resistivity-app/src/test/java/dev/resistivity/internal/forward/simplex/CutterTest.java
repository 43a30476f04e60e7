package dev.resistivity.internal.forward.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.earth.Axes;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CutterTest {
    private static final Tolerance TOLERANCE = new Tolerance(1);

    private record Ball(double[] centre, double radius) implements Surface {
        @Override
        public double level(double[] x, int at) {
            double sum = 0;
            for (int k = 0; k < centre.length; k++) {
                sum += Math.pow(x[at + k] - centre[k], 2);
            }
            return Math.sqrt(sum) - radius;
        }

        @Override
        public boolean isFlat() {
            return false;
        }

        @Override
        public double[] seed() {
            double[] seed = centre.clone();
            seed[0] += radius;
            return seed;
        }
    }

    private static Background graded(int d, Random random) {
        double[] point = random.doubles(d, -0.5, 0.5).toArray();
        return Background.graded(d, 4, new PointSizes(d, point, new double[] {0.1}, 0.7));
    }

    private static double[] array(Point p) {
        return new double[] {p.x(), p.y(), p.z()};
    }

    /** No cell is inverted, and each face is shared by two cells or lies on the cube, which the cells fill. */
    private static void assertConforms(CutMesh mesh) {
        int n = mesh.dimension() + 1;
        Map<List<Integer>, Integer> faces = new HashMap<>();
        double total = 0;
        double least = 1;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            least = Math.min(least, mesh.volume(cell));
            total += mesh.volume(cell);
            for (int i = 0; i < n; i++) {
                var face = new ArrayList<>(Arrays.stream(mesh.cells(), n * cell, n * cell + n)
                        .sorted()
                        .boxed()
                        .toList());
                face.remove(i);
                faces.merge(face, 1, Integer::sum);
            }
        }
        assertThat(least).isPositive();
        assertThat(total / Math.pow(2 * mesh.background().halfWidth(), n - 1)).isCloseTo(1, within(1e-11));
        assertThat(faces.entrySet())
                .allMatch(e -> e.getValue() == 2
                        || (e.getValue() == 1 && e.getKey().stream().allMatch(v -> mesh.boundary()[v])));
    }

    /** The volume of the regions whose samples are below all the surfaces. */
    private static double volumeInside(CutMesh mesh, List<? extends Surface> surfaces) {
        double sum = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int at = mesh.dimension() * mesh.regions()[cell];
            sum += surfaces.stream().allMatch(s -> s.level(mesh.samples(), at) < 0) ? mesh.volume(cell) : 0;
        }
        return sum;
    }

    /** The six faces of a turned box. */
    private static List<Facet> faces(Point centre, Axes turned, double[] half) {
        Point[] axes = {turned.u(), turned.v(), turned.w()};
        double[][] planes = new double[6][];
        for (int f = 0; f < 6; f++) {
            Point normal = new Point(0, 0, 0).plus(f < 3 ? 1 : -1, axes[f % 3]);
            Point middle = centre.plus(half[f % 3], normal);
            planes[f] = new double[] {middle.x(), middle.y(), middle.z(), normal.x(), normal.y(), normal.z()};
        }
        List<Facet> faces = new ArrayList<>();
        for (int f = 0; f < 6; f++) {
            faces.add(Facet.of(
                    Arrays.copyOf(planes[f], 3),
                    Arrays.copyOfRange(planes[f], 3, 6),
                    planes[(f + 1) % 6],
                    planes[(f + 2) % 6],
                    planes[(f + 4) % 6],
                    planes[(f + 5) % 6]));
        }
        return faces;
    }

    @Test
    void boxesAndPlanesKeepTheirVolumesInThreeDimensions() {
        for (int seed = 0; seed < Integer.getInteger("cutter.seeds", 8); seed++) {
            var random = new Random(7919L * seed);
            var cutter = new Cutter(graded(3, random), TOLERANCE);
            List<List<Facet>> boxes = new ArrayList<>();
            double[] volumes = new double[2];
            for (int b = 0; b < 2; b++) {
                // Every other earth has boxes along the axes, on the background's own planes.
                boolean aligned = seed % 2 == 1 && b == 0;
                double[] half = aligned
                        ? new double[] {1, 0.5, 0.25}
                        : new double[] {
                            random.nextDouble(0.3, 1.5),
                            random.nextDouble(0.3, 1),
                            Math.pow(10, -3 * random.nextDouble())
                        };
                boxes.add(faces(
                        new Point(aligned ? 0 : random.nextDouble(-1, 1), aligned ? 0 : random.nextDouble(-1, 1), 0.25),
                        aligned
                                ? Axes.ofLine(0, 0, 0)
                                : Axes.ofLine(random.nextDouble(360), random.nextDouble(90), random.nextDouble(90)),
                        half));
                volumes[b] = 8 * half[0] * half[1] * half[2];
                boxes.get(b).forEach(cutter::cut);
            }
            Facet plane = Facet.of(
                    new double[3],
                    array(Axes.ofPlane(random.nextDouble(360), random.nextDouble(90))
                            .w()));
            cutter.cut(plane);
            CutMesh mesh = cutter.finish();
            assertConforms(mesh);
            assertThat(volumeInside(mesh, List.of(plane))).as("seed %d", seed).isCloseTo(256, within(1e-7));
            for (int b = 0; b < 2; b++) {
                assertThat(volumeInside(mesh, boxes.get(b))).as("seed %d", seed).isCloseTo(volumes[b], within(1e-8));
            }
        }
    }

    @Test
    void ballsConvergeAtSecondOrder() {
        for (int d = 2; d <= 3; d++) {
            var random = new Random(d);
            var ball = new Ball(random.doubles(d, -0.5, 0.5).toArray(), random.nextDouble(0.9, 1.1));
            double exact = d == 2 ? Math.PI * Math.pow(ball.radius(), 2) : 4 * Math.PI / 3 * Math.pow(ball.radius(), 3);
            double[] errors = new double[2];
            for (int level = 0; level < 2; level++) {
                double size = 0.5 / (1 << level);
                var cutter = new Cutter(
                        Background.graded(
                                d, 4, (v, c, own) -> own > size + Math.max(0, Math.abs(ball.level(c, 0)) - size)),
                        TOLERANCE);
                double[] normal = Arrays.copyOf(new double[] {0.6, 0.8}, d);
                Facet plane = Facet.of(new double[d], normal);
                cutter.cut(plane);
                cutter.cut(ball);
                CutMesh mesh = cutter.finish();
                assertConforms(mesh);
                assertThat(volumeInside(mesh, List.of(plane))).isCloseTo(Math.pow(8, d) / 2, within(1e-8));
                errors[level] = 1 - volumeInside(mesh, List.of(ball)) / exact;
            }
            assertThat(errors[1]).isBetween(0.0, 0.03);
            assertThat(errors[0] / errors[1]).isBetween(2.8, 6.0);
        }
    }

    @Test
    void parallelCutsCostInProportionToTheirNumber() {
        int[] cells = new int[2];
        for (int i = 0; i < 2; i++) {
            var cutter = new Cutter(graded(2, new Random(1)), TOLERANCE);
            var random = new Random(2);
            for (int line = 0; line < (20 << (2 * i)); line++) {
                cutter.cut(Facet.of(new double[] {0, random.nextDouble(0.3, 0.4)}, new double[] {0.28, 0.96}));
            }
            CutMesh mesh = cutter.finish();
            assertConforms(mesh);
            cells[i] = mesh.cellCount();
        }
        assertThat(cells[1]).isLessThan(5 * cells[0]);
    }

    @Test
    void pointsAreFoundInsideAndAHairOutside() {
        for (int d = 2; d <= 3; d++) {
            var random = new Random(d);
            var cutter = new Cutter(graded(d, random), TOLERANCE);
            double[] corner = random.doubles(d, -1, 1).toArray();
            cutter.corner(corner);
            CutMesh mesh = cutter.finish();
            assertConforms(mesh);
            double[] points = random.doubles(500L * d, -4, 4).toArray();
            points[0] = 4.001;
            points[d] = 4 + 1e-7;
            System.arraycopy(corner, 0, points, 2 * d, d);
            Locations found = new Locator(mesh, TOLERANCE).locate(points);
            assertThat(found.cells()[0]).isEqualTo(-1);
            assertThat(Arrays.stream(found.weights()).min().orElseThrow()).isNotNegative();
            assertThat(Arrays.stream(found.weights(), 2 * d + 2, 3 * d + 3)
                            .max()
                            .orElseThrow())
                    .isCloseTo(1, within(1e-12));
            for (int i = d; i < points.length; i++) {
                double sum = 0;
                for (int j = 0; j <= d; j++) {
                    int v = mesh.cells()[(d + 1) * found.cells()[i / d] + j];
                    sum += found.weights()[(d + 1) * (i / d) + j] * mesh.coordinates()[d * v + i % d];
                }
                assertThat(sum).isCloseTo(points[i], within(i / d == 1 ? 1e-6 : 1e-12));
            }
        }
    }

    @Test
    void aCellWithAllTheErrorIsHalvedSeveralTimesAndLittleElse() {
        for (int d = 2; d <= 3; d++) {
            Background coarse = graded(d, new Random(d));
            CutMesh mesh = new Cutter(coarse, TOLERANCE).finish();
            double[] point = Arrays.copyOf(new double[] {0.13, 0.27, 0.11}, d);
            int cell = new Locator(mesh, TOLERANCE).locate(point).cells()[0];
            double[] errors = new double[mesh.cellCount()];
            Arrays.fill(errors, 1e-9);
            errors[cell] = -1;
            CutMesh finer = new Cutter(
                            Marking.refine(mesh, errors, 50, new boolean[mesh.vertexCount()], TOLERANCE), TOLERANCE)
                    .finish();
            assertConforms(finer);
            Simplices.centroid(d, mesh.coordinates(), mesh.cells(), (d + 1) * cell, point);
            int piece = new Locator(finer, TOLERANCE).locate(point).cells()[0];
            assertThat(finer.background().size(finer.parents()[piece]))
                    .isLessThanOrEqualTo(coarse.size(mesh.parents()[cell]) / 4);
            assertThat(finer.cellCount()).isLessThan(3 * mesh.cellCount());
            assertThat(new Cutter(coarse, TOLERANCE).finish().cells()).isEqualTo(mesh.cells());
        }
    }
}
