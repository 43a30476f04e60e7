package dev.resistivity.solver.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Products;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.internal.simplex.CellPoints;
import dev.resistivity.solver.internal.simplex.SimplexSolution;
import dev.resistivity.solver.internal.simplex.SimplexSolver;
import dev.resistivity.solver.internal.simplex.SimplexSystem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the host relies on in a {@link SimplexSolver}. Extend this class in a test, and supply the solver. */
public abstract class SimplexSolverContract {
    /** Of the largest number in an array. */
    private static final double TOLERANCE = 1e-9;

    private static final SimplexSample SECTION =
            SimplexSample.of(2, true, 0.02, 0, 0.04, 0.07, 0.1, 0.2, 0.3, 0.5, 0.8, 2, 1.3);
    private static final List<SimplexSample> SAMPLES = List.of(
            SECTION, SimplexSample.of(2, false, 0.4), SimplexSample.of(3, true, 0), SimplexSample.of(3, true, 0.1, 1));

    /** For subclasses. */
    protected SimplexSolverContract() {}

    /** {@return the solver under test} */
    protected abstract SimplexSolver solver();

    @Test
    void describesItself() {
        assertFalse(solver().description().isBlank());
        assertEquals(1, solver().description().lines().count());
    }

    @Test
    void givesTheValuesOfBothOrdersForOneMediumAfterAnother() {
        for (SimplexSample first : SAMPLES) {
            try (SimplexSystem system = solver().prepare(first.problem(), Settings.defaults())) {
                for (SimplexSample sample :
                        List.of(first, SimplexSample.withCoefficients(first.problem(), new Random(7)))) {
                    SimplexSolution solution = system.solve(sample.beta(), sample.gamma());
                    assertEquals(Outcome.Status.CONVERGED, solution.outcome().status());
                    for (int order = 2; order <= 3; order++) {
                        List<SimplexReference> truth = references(sample, order);
                        assertEquals(truth.get(0).unknownCount(), system.unknowns(order));
                        assertEquals(truth.size(), solution.values(order).length);
                        for (int k = 0; k < truth.size(); k++) {
                            assertClose(values(sample, truth.get(k)), solution.values(order)[k]);
                        }
                    }
                }
            }
        }
    }

    @Test
    void joinsWiresToTheMesh() {
        SimplexSample sample = SimplexSample.of(3, true, 0).wired();
        double[] v = new Random(9).doubles(sample.gamma().length, -1, 1).toArray();
        SimplexSample more = sample.scaled(cell -> 1 + 1e-4 * v[cell]);
        double[] up = values(sample, references(more, 3).get(0));
        double[] down = values(
                sample, references(sample.scaled(cell -> 1 - 1e-4 * v[cell]), 3).get(0));
        try (SimplexSystem system = solver().prepare(sample.problem(), Settings.defaults())) {
            system.expect(SimplexSystem.Use.PRODUCTS);
            SimplexSolution solution = system.solve(sample.beta(), sample.gamma(), sample.leakances());
            assertClose(
                    values(more, references(more, 2).get(0)),
                    system.quadraticValues(more.beta(), more.gamma(), more.leakances())
                            .orElseThrow()[0]);
            assertClose(values(sample, references(sample, 3).get(0)), solution.values(3)[0]);
            double[] ones = Arrays.stream(up).map(value -> 1).toArray();
            Products products = solution.products(new double[][] {ones});
            double[] slopes = IntStream.range(0, up.length)
                    .mapToDouble(pair -> (down[pair] - up[pair]) / 2e-4)
                    .toArray();
            assertArrayEquals(slopes, products.sumOverCells(v), 1e-6);
            double[] ofCells = products.sumOverPairs(ones);
            assertEquals(
                    Arrays.stream(slopes).sum(),
                    IntStream.range(0, v.length)
                            .mapToDouble(cell -> v[cell] * ofCells[cell])
                            .sum(),
                    1e-5);
        }
    }

    @Test
    void samplesASolutionAndItsGradient() {
        forEachSolution((sample, solution) -> {
            CellPoints points = SimplexSample.points(sample.problem().mesh(), 30, new Random(3));
            List<SimplexReference> truth = references(sample, 3);
            for (int source : new int[] {1, 7}) {
                double[][] found = solution.sample(source, points);
                for (int k = 0; k < truth.size(); k++) {
                    SimplexReference reference = truth.get(k);
                    double[] expected = IntStream.range(0, points.size())
                            .mapToObj(point -> reference.sample(source, points, point))
                            .flatMapToDouble(Arrays::stream)
                            .toArray();
                    assertClose(expected, found[k]);
                }
            }
        });
    }

    @Test
    void sumsProductsOverCellsPairsAndGroups() {
        forEachSolution((sample, solution) -> {
            Random random = new Random(5);
            double[][] weights = weights(sample);
            List<SimplexReference> cubic = references(sample, 3);
            double[][] truth = products(sample, cubic, cubic, weights);
            double[] cellWeights = random.doubles(truth.length, -1, 1).toArray();
            double[] pairWeights = random.doubles(truth[0].length, -1, 1).toArray();
            int[] groups = random.ints(truth.length, -1, 3)
                    .map(group -> 2 * group)
                    .map(g -> Math.max(g, -1))
                    .toArray();
            double[] byPair = new double[pairWeights.length];
            double[] byCell = new double[cellWeights.length];
            double[][] byGroup = new double[5][pairWeights.length];
            for (int cell = 0; cell < truth.length; cell++) {
                for (int pair = 0; pair < byPair.length; pair++) {
                    byPair[pair] += cellWeights[cell] * truth[cell][pair];
                    byCell[cell] += pairWeights[pair] * truth[cell][pair];
                    if (groups[cell] >= 0) {
                        byGroup[groups[cell]][pair] += truth[cell][pair];
                    }
                }
            }
            Products products = solution.products(weights);
            assertClose(byPair, products.sumOverCells(cellWeights));
            assertClose(byCell, products.sumOverPairs(pairWeights));
            Map<Integer, double[]> handed = new ConcurrentHashMap<>();
            products.sumOverGroups(groups, (group, sums) -> assertNull(handed.put(group, sums.clone())));
            assertEquals(List.of(0, 2, 4), handed.keySet().stream().sorted().toList());
            handed.forEach((group, sums) -> assertClose(byGroup[group], sums));
        });
    }

    /** The fifth of the cells that it ranks first must hold most of what the truly first fifth holds. */
    @Test
    void indicatesWhereTheOrdersDiffer() {
        forEachSolution((sample, solution) -> {
            Pairs pairs = sample.problem().pairs();
            double[][] weights = new double[sample.problem().wavenumbers().length][pairs.size()];
            Arrays.stream(weights).forEach(row -> Arrays.fill(row, 1));
            List<SimplexReference> cubic = references(sample, 3);
            List<SimplexReference> quadratic = references(sample, 2);
            List<double[][]> terms = List.of(
                    products(sample, cubic, cubic, weights),
                    products(sample, cubic, quadratic, weights),
                    products(sample, quadratic, cubic, weights),
                    products(sample, quadratic, quadratic, weights));
            for (int measurement : new int[] {3, 7, 9}) {
                double[] truth = new double[sample.gamma().length];
                Arrays.setAll(
                        truth,
                        cell -> Math.abs(IntStream.range(0, 4)
                                .mapToDouble(t -> Pairs.sign(t) * pairs.combine(measurement, terms.get(t)[cell]))
                                .sum()));
                double[] chosen = new double[pairs.measurementCount()];
                chosen[measurement] = 1;
                double share =
                        heldByFirstFifth(truth, solution.indicators(weights, chosen)) / heldByFirstFifth(truth, truth);
                assertTrue(share > 0.7, "the cells ranked first hold only " + share + " of what they could");
            }
        });
    }

    @Test
    void threadsChangeNoDigit() {
        for (SimplexSample sample : SAMPLES) {
            assertArrayEquals(everything(sample, 1), everything(sample, 2));
            assertArrayEquals(everything(sample, 1), everything(sample, 5));
        }
    }

    @Test
    void reportsASingularMatrixAndSolvesOn() {
        SimplexSample sample = SimplexSample.of(2, false, 0.5, 1);
        try (SimplexSystem system = solver().prepare(sample.problem(), Settings.defaults())) {
            SimplexSolution singular = system.solve(sample.beta(), new double[sample.gamma().length]);
            assertEquals(Outcome.Status.DIVERGED, singular.outcome().status());
            assertThrows(IllegalStateException.class, () -> singular.values(3));
            assertClose(
                    values(sample, references(sample, 3).get(0)),
                    system.solve(sample.beta(), sample.gamma()).values(3)[0]);
        }
    }

    @Test
    void refusesBadCoefficientsUnknownOptionsAndStaleSolutions() {
        assertThrows(
                IllegalArgumentException.class,
                () -> solver().prepare(SECTION.problem(), Settings.defaults().withOptions(Map.of("no-such", "1"))));
        try (SimplexSystem system = solver().prepare(SECTION.problem(), Settings.defaults())) {
            double[] indefinite = SECTION.beta().clone();
            indefinite[5] = 100;
            double[] negative = SECTION.gamma().clone();
            negative[3] = -1;
            assertThrows(IllegalArgumentException.class, () -> system.solve(indefinite, SECTION.gamma()));
            assertThrows(IllegalArgumentException.class, () -> system.solve(SECTION.beta(), negative));
            assertThrows(IllegalArgumentException.class, () -> system.solve(SECTION.gamma(), SECTION.gamma()));
            SimplexSolution old = system.solve(SECTION.beta(), SECTION.gamma());
            Products products = old.products(weights(SECTION));
            system.solve(SECTION.beta(), SECTION.gamma());
            assertThrows(IllegalStateException.class, () -> old.values(2));
            assertThrows(IllegalStateException.class, () -> products.sumOverCells(SECTION.gamma()));
        }
    }

    @Test
    void worksInTheMemoryThatItAnnouncesAndRefusesLess() {
        long values;
        long products;
        try (SimplexSystem system = solver().prepare(SECTION.problem(), Settings.defaults())) {
            values = system.memory(SimplexSystem.Use.VALUES);
            products = system.memory(SimplexSystem.Use.PRODUCTS);
        }
        try (SimplexSystem system =
                solver().prepare(SECTION.problem(), Settings.defaults().withMemory(values - 1))) {
            assertThrows(IllegalStateException.class, () -> system.solve(SECTION.beta(), SECTION.gamma()));
        }
        try (SimplexSystem system =
                solver().prepare(SECTION.problem(), Settings.defaults().withMemory(products))) {
            Products made = system.solve(SECTION.beta(), SECTION.gamma()).products(weights(SECTION));
            assertEquals(SECTION.problem().pairs().size(), made.sumOverCells(SECTION.gamma()).length);
        }
    }

    @Test
    void canBeCancelled() {
        AtomicBoolean cancelled = new AtomicBoolean();
        Monitor monitor = new Monitor() {
            @Override
            public void progress(Grid grid, double fraction) {}

            @Override
            public boolean isCancelled() {
                return cancelled.get();
            }
        };
        try (SimplexSystem system =
                solver().prepare(SECTION.problem(), Settings.defaults().withMonitor(monitor))) {
            cancelled.set(true);
            assertThrows(CancellationException.class, () -> system.solve(SECTION.beta(), SECTION.gamma()));
        }
    }

    private void forEachSolution(BiConsumer<SimplexSample, SimplexSolution> check) {
        for (SimplexSample sample : SAMPLES) {
            try (SimplexSystem system = solver().prepare(sample.problem(), Settings.defaults())) {
                check.accept(sample, system.solve(sample.beta(), sample.gamma()));
            }
        }
    }

    private Object[] everything(SimplexSample sample, int threads) {
        try (SimplexSystem system =
                solver().prepare(sample.problem(), Settings.defaults().withThreads(threads))) {
            SimplexSolution solution = system.solve(sample.beta(), sample.gamma());
            double[][] weights = weights(sample);
            double[] measurementWeights = new double[sample.problem().pairs().measurementCount()];
            Arrays.fill(measurementWeights, 1);
            return new Object[] {
                solution.values(2),
                solution.values(3),
                solution.indicators(weights, measurementWeights),
                solution.sample(3, sample.problem().sources()),
                solution.products(weights).sumOverCells(sample.gamma()),
                solution.products(weights).sumOverPairs(weights[0])
            };
        }
    }

    private static List<SimplexReference> references(SimplexSample sample, int order) {
        return Arrays.stream(sample.problem().wavenumbers())
                .mapToObj(k -> new SimplexReference(sample, order, k))
                .toList();
    }

    private static double[] values(SimplexSample sample, SimplexReference truth) {
        Pairs pairs = sample.problem().pairs();
        return IntStream.range(0, pairs.size())
                .mapToDouble(pair -> truth.value(pairs.source(pair), pairs.receiver(pair)))
                .toArray();
    }

    private static double[][] weights(SimplexSample sample) {
        Random random = new Random(11);
        double[][] weights = new double[sample.problem().wavenumbers().length][];
        Arrays.setAll(
                weights,
                k -> random.doubles(sample.problem().pairs().size(), -1, 2).toArray());
        return weights;
    }

    /** Σ weight · a(u_source, v_receiver) by cell and pair. */
    private static double[][] products(
            SimplexSample sample, List<SimplexReference> u, List<SimplexReference> v, double[][] weights) {
        Pairs pairs = sample.problem().pairs();
        double[][] products = new double[sample.gamma().length][pairs.size()];
        for (int cell = 0; cell < products.length; cell++) {
            for (int k = 0; k < weights.length; k++) {
                double[][] energies = u.get(k).energies(cell, v.get(k));
                for (int pair = 0; pair < pairs.size(); pair++) {
                    products[cell][pair] += weights[k][pair] * energies[pairs.source(pair)][pairs.receiver(pair)];
                }
            }
        }
        return products;
    }

    private static double heldByFirstFifth(double[] truth, double[] ranking) {
        return IntStream.range(0, truth.length)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -ranking[cell]))
                .limit(truth.length / 5)
                .mapToDouble(cell -> truth[cell])
                .sum();
    }

    private static void assertClose(double[] expected, double[] found) {
        assertArrayEquals(
                expected,
                found,
                TOLERANCE * Arrays.stream(expected).map(Math::abs).max().orElse(0));
    }
}
