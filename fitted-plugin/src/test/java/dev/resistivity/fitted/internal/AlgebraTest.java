package dev.resistivity.fitted.internal;

import static dev.resistivity.fitted.internal.Boxes.even;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.fitted.internal.element.Element;
import dev.resistivity.fitted.internal.element.Medium;
import dev.resistivity.fitted.internal.element.Space;
import dev.resistivity.fitted.internal.kernel.Kernels;
import dev.resistivity.solver.Measurement;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Products;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.internal.simplex.CellPoints;
import dev.resistivity.solver.internal.simplex.SimplexMesh;
import dev.resistivity.solver.internal.simplex.SimplexProblem;
import dev.resistivity.solver.internal.simplex.SimplexSolution;
import dev.resistivity.solver.internal.simplex.SimplexSystem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On meshes large enough for deep trees and fronts of many panels. */
class AlgebraTest {
    private static final int SOURCES = 19;

    private final Random random = new Random(1);

    private static Boxes boxes(int dimension) {
        return dimension == 2
                ? new Boxes(x -> x[1] == 0, even(0, 1, 17), even(0, 1, 23))
                : new Boxes(x -> x[2] == 0, even(0, 1, 4), even(0, 1, 4), even(0, 1, 5));
    }

    private SimplexProblem problem(Boxes boxes) {
        int d = boxes.mesh.dimension();
        double[][] sources = new double[SOURCES][];
        Arrays.setAll(sources, s -> random.doubles(d).toArray());
        return boxes.problem(d == 2 ? even(0, 8, 8) : new double[] {0}, sources);
    }

    private double[][] weights(SimplexProblem problem) {
        double[][] weights = new double[problem.wavenumbers().length][];
        Arrays.setAll(weights, k -> random.doubles(problem.pairs().size()).toArray());
        return weights;
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void valuesAreEjmlsAndReciprocal(int dimension) {
        Boxes boxes = boxes(dimension);
        SimplexProblem problem = problem(boxes);
        double[] sigma = boxes.atCentres(x -> Math.exp(2 * random.nextGaussian()));
        SimplexSolution solution = Boxes.solve(problem, boxes.isotropic(sigma), sigma);
        int last = problem.wavenumbers().length - 1;
        for (int order = 2; order <= 3; order++) {
            double[] values = solution.values(order)[last];
            double[] truth = ejml(problem, boxes.isotropic(sigma), sigma, order, problem.wavenumbers()[last]);
            assertThat(values)
                    .containsExactly(
                            truth, within(1e-11 * Arrays.stream(truth).max().orElseThrow()));
            assertThat(values[3 * SOURCES + 5]).isEqualTo(values[5 * SOURCES + 3]);
        }
    }

    private static double[] ejml(SimplexProblem problem, double[] beta, double[] gamma, int order, double k) {
        Space space = new Space(problem.mesh(), problem.wires());
        Element element = Element.ofOrder(space.dimension(), order);
        Medium medium = Medium.of(space, problem.wires(), beta, gamma, new double[0]);
        int n = space.count(3);
        int size = element.size();
        Map<List<Integer>, Double> entries = new HashMap<>();
        double[] local = new double[size * size];
        for (int cell = 0; cell < space.cellCount(); cell++) {
            element.writeWhole(Kernels.best(1), medium, cell, new double[] {k * k}, element.newScratch(), local, 0);
            int[] unknowns = space.unknownsOf(cell);
            for (int i = 0; i < local.length; i++) {
                entries.merge(
                        List.of(unknowns[element.function(i / size)], unknowns[element.function(i % size)]),
                        local[i],
                        Double::sum);
            }
        }
        DMatrixSparseTriplet a = new DMatrixSparseTriplet(n, n, entries.size());
        IntStream.rangeClosed(1, n).forEach(unknown -> entries.putIfAbsent(List.of(unknown, unknown), 1.0));
        entries.forEach((place, value) -> {
            if (!place.contains(Space.GROUND)) {
                a.addItem(place.get(0) - 1, place.get(1) - 1, value);
            }
        });
        DMatrixRMaj f = new DMatrixRMaj(n, SOURCES);
        for (int source = 0; source < SOURCES; source++) {
            int[] unknowns = space.unknownsOf(problem.sources().cells()[source]);
            for (int i = 0; i < size; i++) {
                int function = element.function(i);
                if (unknowns[function] != Space.GROUND) {
                    f.set(unknowns[function] - 1, source, space.valuesAt(problem.sources(), source)[function]);
                }
            }
        }
        var cholesky = LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
        assertThat(cholesky.setA(DConvertMatrixStruct.convert(a, (DMatrixSparseCSC) null)))
                .isTrue();
        DMatrixRMaj u = new DMatrixRMaj(n, SOURCES);
        cholesky.solve(f, u);
        return IntStream.range(0, SOURCES * SOURCES)
                .mapToDouble(pair -> IntStream.range(0, n)
                        .mapToDouble(i -> u.get(i, pair / SOURCES) * f.get(i, pair % SOURCES))
                        .sum())
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void productsAreAdjointAndLeaveATaylorRemainderOfSecondOrder(int dimension) {
        Boxes boxes = boxes(dimension);
        SimplexProblem problem = problem(boxes);
        double[] sigma = boxes.atCentres(x -> Math.exp(random.nextGaussian()) * (x[0] > 0.5 && x[1] > 0.5 ? 1e4 : 1));
        double[] direction = boxes.atCentres(x -> random.nextGaussian());
        double[] pairWeights = random.doubles(problem.pairs().size(), -1, 1).toArray();
        double[][] weights = weights(problem);
        try (SimplexSystem system = new FittedSolver().prepare(problem, Settings.defaults())) {
            Products products = system.solve(boxes.isotropic(sigma), sigma).products(weights);
            double slope = -dot(products.sumOverCells(direction), pairWeights);
            assertThat(-dot(products.sumOverPairs(pairWeights), direction)).isCloseTo(slope, withinPercentage(1e-7));

            double[] sums = new double[3];
            double[] steps = {0, 1e-3, 1e-4};
            for (int i = 0; i < steps.length; i++) {
                double step = steps[i];
                double[] moved = new double[sigma.length];
                Arrays.setAll(moved, cell -> sigma[cell] * Math.exp(step * direction[cell]));
                double[][] values = system.solve(boxes.isotropic(moved), moved).values(3);
                for (int k = 0; k < values.length; k++) {
                    for (int pair = 0; pair < pairWeights.length; pair++) {
                        sums[i] += pairWeights[pair] * weights[k][pair] * values[k][pair];
                    }
                }
            }
            assertThat((sums[1] - sums[0] - steps[1] * slope) / (sums[2] - sums[0] - steps[2] * slope))
                    .isCloseTo(100, withinPercentage(2));
        }
    }

    @Test
    void aSampleOfManyMeasurementsIndicatesWhatAllDo() {
        Boxes boxes = boxes(2);
        SimplexProblem problem = problem(boxes);
        double[] sigma = boxes.atCentres(x -> 1);
        SimplexSolution solution = Boxes.solve(problem, boxes.isotropic(sigma), sigma);
        double[][] weights = weights(problem);
        double[] all = random.doubles(SOURCES * SOURCES).toArray();
        double[] exact = new double[sigma.length];
        for (int half = 0; half < 2; half++) {
            int parity = half;
            double[] few = IntStream.range(0, all.length)
                    .mapToDouble(m -> m % 2 == parity ? all[m] : 0)
                    .toArray();
            double[] part = solution.indicators(weights, few);
            Arrays.setAll(exact, cell -> exact[cell] + part[cell]);
        }
        double[] sampled = solution.indicators(weights, all);
        assertThat(sampled).isNotEqualTo(exact);
        double misplaced = 0;
        for (int cell = 0; cell < exact.length; cell++) {
            assertThat(sampled[cell] / exact[cell]).isBetween(0.5, 2.0);
            misplaced += Math.abs(sampled[cell] - exact[cell]);
        }
        assertThat(misplaced).isLessThan(0.05 * Arrays.stream(exact).sum());
        assertThat(solution.indicators(weights, new double[all.length])).containsOnly(0);
    }

    @Test
    void largeFrontsSharedAmongThreadsChangeNoDigit() {
        Boxes boxes = new Boxes(x -> x[2] == 0, even(0, 1, 7), even(0, 1, 7), even(0, 1, 7));
        SimplexProblem problem = problem(boxes);
        double[] sigma = boxes.atCentres(x -> Math.exp(random.nextGaussian()));
        try (SimplexSystem system =
                new FittedSolver().prepare(problem, Settings.defaults().withThreads(3))) {
            assertThat(system.solve(boxes.isotropic(sigma), sigma).values(3))
                    .isDeepEqualTo(
                            Boxes.solve(problem, boxes.isotropic(sigma), sigma).values(3));
        }
    }

    @Test
    void separatePiecesDoNotFeelEachOtherAndAFlatCellIsRefused() {
        double[] coordinates = {0, 0, 1, 0, 0, 1, 5, 0, 6, 0, 5, 1};
        CellPoints sources = new CellPoints(new int[] {0, 1}, new double[] {0.2, 0.3, 0.5, 0.2, 0.3, 0.5});
        Pairs pairs = Pairs.of(List.of(new Measurement(0, 1, 0, 1)));
        double[] beta = {1, 1, 0, 2, 2, 0};
        double[] gamma = {1, 2};
        SimplexMesh mesh = new SimplexMesh(2, coordinates, new int[] {0, 1, 2, 3, 4, 5}, new boolean[6]);
        double[] u = Boxes.solve(new SimplexProblem(mesh, new double[] {1}, sources, pairs), beta, gamma)
                .values(3)[0];
        assertThat(u).containsExactly(new double[] {2 * u[3], 0, 0, u[0] / 2}, within(1e-12));
        assertThat(u[0]).isPositive();

        SimplexMesh flat = new SimplexMesh(2, coordinates, new int[] {0, 1, 2, 0, 1, 3}, new boolean[6]);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Boxes.solve(new SimplexProblem(flat, new double[] {1}, sources, pairs), beta, gamma))
                .withMessage("cell 1 has no volume");
    }
}
