package dev.resistivity.ecmg.internal.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.solver.Element;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.internal.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommonTest {
    private static final double[] ISOTROPIC = {1, 1, 1};

    @ParameterizedTest
    @ValueSource(doubles = {0, 1.0 / 12, 1.0 / 6})
    void aShearedCellsMatrixIsItsQuadrature(double mass) {
        double[] h = {2, 0.7, 1.3};
        double[] slope = {0.4, -0.25};
        double[][] beta = {{1, 0.3, -0.2}, {0.3, 1.5, 0.1}, {-0.2, 0.1, 0.7}};
        Grid grid = Grid.of(new double[] {0, h[0]}, new double[] {0, h[1]}, new double[] {0, h[2]})
                .shifted(new double[] {0, slope[0] * h[0], slope[1] * h[1], slope[0] * h[0] + slope[1] * h[1]});
        CellMatrix matrix = new CellMatrix(grid, new Element(mass, Double.POSITIVE_INFINITY));
        matrix.set(0, 0, 0, new double[] {1, 1.5, 0.7, 0.3, -0.2, 0.1}, 0);

        for (int ab = 0; ab < 64; ab++) {
            double sum = 0;
            for (int point = 0; point < 8; point++) {
                double[] left = gradient(ab / 8, point, Math.sqrt(1 - 4 * mass), h, slope);
                double[] right = gradient(ab % 8, point, Math.sqrt(1 - 4 * mass), h, slope);
                for (int st = 0; st < 9; st++) {
                    sum += left[st / 3] * beta[st / 3][st % 3] * right[st % 3] * h[0] * h[1] * h[2] / 8;
                }
            }
            assertThat(matrix.entry(ab / 8, ab % 8)).isCloseTo(sum, within(1e-12));
        }
    }

    /** Of a corner's shape function, at local coordinates ±xi. */
    private static double[] gradient(int corner, int point, double xi, double[] h, double[] slope) {
        double[] gradient = {1, 1, 1};
        for (int d = 0; d < 3; d++) {
            for (int axis = 0; axis < 3; axis++) {
                int sign = 2 * (corner >> axis & 1) - 1;
                gradient[d] *= axis == d ? sign / h[d] : (1 + sign * xi * (2 * (point >> axis & 1) - 1)) / 2;
            }
        }
        return new double[] {gradient[0] - slope[0] * gradient[2], gradient[1] - slope[1] * gradient[2], gradient[2]};
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6, 40})
    void theBandFactorSolves(int band) {
        Random random = new Random(band);
        double[] x = random.doubles(23).toArray();
        double[] b = new double[x.length];
        BandCholesky factor = new BandCholesky(x.length, band);
        for (int i = 0; i < x.length; i++) {
            factor.add(i, i, 2.0 * band);
            b[i] += 2.0 * band * x[i];
            for (int j = Math.max(i - band, 0); j < i; j++) {
                double entry = random.nextDouble(-1, 1);
                factor.add(i, j, entry);
                b[i] += entry * x[j];
                b[j] += entry * x[i];
            }
        }

        assertThat(factor.factor()).isTrue();
        factor.solve(b);
        assertThat(b).containsExactly(x, within(1e-12));
    }

    @Test
    void anIndefiniteMatrixHasNoFactor() {
        BandCholesky factor = new BandCholesky(2, 1);
        factor.add(0, 0, 1);
        factor.add(1, 0, 2);
        factor.add(1, 1, 1);

        assertThat(factor.factor()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void interpolationReproducesPolynomialsAndTransposes(int degree) {
        double[] from = {0, 1, 2.5, 3, 7};
        double[] to = {0, 0.2, 1, 1.1, 2, 2.7, 5, 7};
        Interpolation matrix = Interpolation.lagrange(from, to, degree);
        for (int row = 0; row < to.length; row++) {
            double sum = 0;
            for (int column = 0; column < from.length; column++) {
                sum += matrix.weight(row, column) * (1 + Math.pow(from[column], degree));
                assertThat(matrix.transposed().weight(column, row)).isEqualTo(matrix.weight(row, column));
            }
            assertThat(sum).isCloseTo(1 + Math.pow(to[row], degree), within(1e-12));
        }
    }

    @Test
    void anEvenGridIsHalved() {
        assertThat(new Coarsening(ISOTROPIC).below(Grid.unitCube(8, 8, 8), 30))
                .containsExactly(Grid.unitCube(4, 4, 4), Grid.unitCube(2, 2, 2));
    }

    @Test
    void onlyShortCellsMergeAsTheMetricMeasuresThem() {
        assertThat(new Coarsening(ISOTROPIC).below(Grid.unitCube(4, 4, 32), 30).get(0))
                .isEqualTo(Grid.unitCube(4, 4, 16));
        assertThat(new Coarsening(new double[] {1, 1, 8})
                        .below(Grid.unitCube(8, 8, 8), 30)
                        .get(0))
                .isEqualTo(Grid.unitCube(4, 4, 8));
    }

    @Test
    void levelsAreNestedAndKeepAJump() {
        Grid grid = Grid.unitCube(32, 16, 16);
        double jump = grid.coordinate(0, 13);
        List<Grid> levels = new Coarsening(ISOTROPIC, new double[][] {{jump}, {}, {}}).below(grid, 100);

        assertThat(levels.get(levels.size() - 1).nodeCount()).isLessThanOrEqualTo(100);
        for (Grid level : levels) {
            assertThat(level.coordinates(0)).contains(0, jump, 1);
            assertThat(grid.coordinates(0)).contains(level.coordinates(0));
            grid = level;
        }
    }

    @Test
    void nestedLoopsRunEachTaskOnce() {
        AtomicIntegerArray counts = new AtomicIntegerArray(7 * 11);
        try (Workers workers = new Workers(3)) {
            workers.forEach(
                    7,
                    i -> workers.ranges(11, (from, to) -> {
                        for (int j = from; j < to; j++) {
                            counts.incrementAndGet(11 * i + j);
                        }
                    }));
        }

        int[] found = new int[counts.length()];
        Arrays.setAll(found, counts::get);
        assertThat(found).containsOnly(1);
    }

    @Test
    void aTasksFaultReachesTheCaller() {
        try (Workers workers = new Workers(3)) {
            assertThatThrownBy(() -> workers.forEach(50, i -> {
                        if (i == 20) {
                            throw new IllegalStateException("broken");
                        }
                    }))
                    .hasMessage("broken");
        }
    }
}
