package dev.resistivity.ecmg.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.ecmg.internal.common.Method;
import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Element;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Measurement;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Products;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CellProductsTest {
    private static final int LOADS = 37;

    private final Random random = new Random(5);
    private final Grid grid = Grid.of(
                    new double[] {0, 1, 1.7, 3, 3.5, 5, 8}, new double[] {0, 2, 3, 3.6, 6}, new double[] {-5, -2, -1, 0
                    })
            .shifted(random.doubles(35, 0, 0.4).toArray());
    private final double[] sigma = random.doubles(grid.cellCount(), 0.2, 3).toArray();
    private final double[] direction = random.doubles(grid.cellCount(), -1, 1).toArray();
    private final Pairs pairs = pairs();

    static List<Kernels> twins() {
        return List.of(Kernels.best(), new Kernels(4));
    }

    private Pairs pairs() {
        List<Measurement> wanted = new ArrayList<>();
        for (int i = 0; i < 90; i++) {
            wanted.add(Measurement.of(random.nextInt(LOADS), random.nextInt(LOADS)));
        }
        return Pairs.of(wanted);
    }

    /** The problem with each cell's β times exp(step · direction). */
    private Problem problem(double step) {
        double[] shape = {1, 1.5, 0.7, 0.3, -0.2, 0.1};
        double[] beta = new double[6 * sigma.length];
        Arrays.setAll(beta, n -> shape[n % 6] * sigma[n / 6] * Math.exp(step * direction[n / 6]));
        List<Load> loads = new ArrayList<>();
        for (int load = 0; load < LOADS; load++) {
            loads.add(new Load.Nodal(new int[] {grid.nodeCount() - 1 - 3 * load}, new double[] {1}));
        }
        Map<Face, Boundary> faces = Map.of(
                Face.X_LOW, new Boundary.Absorbing(0.3),
                Face.Y_HIGH, new Boundary.Absorbing(0.5),
                Face.Z_LOW, new Boundary.Absorbing(0.2));
        return new Problem(grid, new Coefficient.Tensor(beta), Element.BLENDED, faces, loads);
    }

    private Cascade cascade(Kernels kernels) {
        Request request = Request.measuring(pairs, 1e-7, 1).withExtras(Request.Extra.PRODUCTS);
        return new BatchCascade(Method.ECMG, request, Settings.defaults().withThreads(2), kernels);
    }

    private double[] values(Kernels kernels, double step) {
        try (Cascade cascade = cascade(kernels)) {
            return cascade.solve(problem(step)).values();
        }
    }

    @ParameterizedTest
    @MethodSource("twins")
    void sumsOverCellsAreTheValuesDerivatives(Kernels kernels) {
        double step = 0.01;
        double[] above = values(kernels, step);
        double[] below = values(kernels, -step);
        try (Cascade cascade = cascade(kernels)) {
            Solution solution = cascade.solve(problem(0));
            double[] sums = solution.products().sumOverCells(direction);
            for (int pair = 0; pair < sums.length; pair++) {
                assertThat(sums[pair])
                        .isCloseTo((below[pair] - above[pair]) / (2 * step), within(1e-4 * solution.values()[pair]));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("twins")
    void theThreeSumsAreOfOneMatrix(Kernels kernels) {
        try (Cascade cascade = cascade(kernels)) {
            Products products = cascade.solve(problem(0)).products();
            int[] groups = random.ints(grid.cellCount(), -1, 3)
                    .map(g -> g == 1 ? 4 : g)
                    .toArray();
            double[] onGroups = {0.7, 0, -1.3, 0, 0.4};
            double[] onCells = Arrays.stream(groups)
                    .mapToDouble(g -> g < 0 ? 0 : onGroups[g])
                    .toArray();
            double[] onPairs = random.doubles(pairs.size(), -1, 1).toArray();

            double[] perPair = products.sumOverCells(onCells);
            double[][] perGroup = new double[5][];
            products.sumOverGroups(groups, (group, sums) -> perGroup[group] = sums.clone());

            assertThat(perGroup[1]).isNull();
            for (int pair = 0; pair < perPair.length; pair++) {
                double sum = 0.7 * perGroup[0][pair] - 1.3 * perGroup[2][pair] + 0.4 * perGroup[4][pair];
                assertThat(sum).isCloseTo(perPair[pair], within(1e-6));
            }
            assertThat(dot(products.sumOverPairs(onPairs), onCells))
                    .isCloseTo(dot(perPair, onPairs), within(1e-4 * Math.abs(dot(perPair, onPairs))));
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
