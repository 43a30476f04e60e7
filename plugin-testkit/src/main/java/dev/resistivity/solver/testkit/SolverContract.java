package dev.resistivity.solver.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Element;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.ForwardSolver.Capability;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Measurement;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Products;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * What the host relies on. Extend this class in a test, and supply the solver. A capability that the solver claims must
 * give right answers, and one that it does not claim must be refused with {@link IllegalArgumentException}.
 */
public abstract class SolverContract {
    private static final double TOLERANCE = 1e-3;

    /** What single precision may leave in a pair, whatever the tolerance. */
    private static final double ROUNDING = 5e-6;

    private static final Pairs PAIRS = Sample.pairs();
    private static final Request MEASURING = Request.measuring(PAIRS, TOLERANCE, Sample.GRIDS);

    /** For subclasses. */
    protected SolverContract() {}

    /** {@return the solver under test} */
    protected abstract ForwardSolver solver();

    /** {@return the options to run it with; none by default} */
    protected Map<String, String> options() {
        return Map.of();
    }

    @Test
    void describesItself() {
        assertFalse(solver().description().isBlank());
        assertEquals(1, solver().description().lines().count());
    }

    @Test
    void meetsTheToleranceOnEveryGrid() {
        measure(Sample.SCALAR, MEASURING, settings());
    }

    @Test
    void meetsATightToleranceOnOneThread() {
        measure(
                Sample.OTHER_SCALAR,
                Request.measuring(PAIRS, 1e-8, Sample.GRIDS),
                settings().withThreads(1));
    }

    @Test
    void answersManySourcesAtFewReceivers() {
        Pairs pairs = Pairs.of(IntStream.range(3, Sample.LOADS)
                .mapToObj(a -> new Measurement(a, a - 1, 0, 1))
                .toList());
        measure(Sample.SCALAR, Request.measuring(pairs, TOLERANCE, Sample.GRIDS), settings());
    }

    @Test
    void takesAConstantCoefficient() {
        measure(Sample.CONSTANT, MEASURING, settings());
    }

    @Test
    void takesTensors() {
        ifCapable(() -> measure(Sample.TENSOR, MEASURING, settings()), Capability.TENSOR_COEFFICIENT);
    }

    @Test
    void takesShiftedGrids() {
        ifCapable(() -> measure(Sample.SHIFTED, MEASURING, settings()), Capability.SHIFTED_GRID);
        ifCapable(() -> measure(Sample.SHIFTED_CONSTANT, MEASURING, settings()), Capability.SHIFTED_GRID);
    }

    @Test
    void takesTensorsOnShiftedGrids() {
        ifCapable(
                () -> measure(Sample.SHIFTED_TENSOR, MEASURING, settings()),
                Capability.TENSOR_COEFFICIENT,
                Capability.SHIFTED_GRID);
    }

    /** −∇·((1 + x)∇u) = −1 has the solution u = x, which the element holds exactly. */
    @Test
    void takesFunctions() {
        Field.Function x = (px, py, pz) -> px;
        IntFunction<Problem> problems = level -> new Problem(
                Grid.unitCube(4 << level, 3 << level, 2 << level),
                new Coefficient.Scalar((Field.Function) (px, py, pz) -> 1 + px),
                Element.CONSISTENT,
                Map.of(Face.X_LOW, new Boundary.Dirichlet(x), Face.X_HIGH, new Boundary.Dirichlet(x)),
                List.of(new Load.Density((Field.Function) (px, py, pz) -> -1), node(1 << level)));
        Request request = Request.measuring(Pairs.of(List.of(Measurement.of(0, 1))), 1e-6, Sample.GRIDS);
        ifCapable(
                () -> climb(request, problems, (solution, level) -> assertEquals(0.25, solution.values()[0], 1e-6)),
                Capability.FUNCTIONS);
    }

    /** u = 1 + 2x. A solver that takes no functions may refuse faces with data, but not ignore the data. */
    @Test
    void takesDataOnFaces() {
        Boundary fixed = new Boundary.Dirichlet(new Field.Constant(1));
        Pairs pairs = Pairs.of(List.of(Measurement.of(0, 2), Measurement.of(1, 2)));
        Load none = new Load.Nodal(new int[0], new double[0]);
        for (Boundary far : List.of(
                new Boundary.Neumann(new Field.Constant(6)),
                new Boundary.Robin(new Field.Constant(0.5), new Field.Constant(7.5)))) {
            IntFunction<Problem> problems = level -> new Problem(
                    Grid.unitCube(4 << level, 3 << level, 2 << level),
                    new Coefficient.Scalar(new Field.Constant(3)),
                    Element.CONSISTENT,
                    Map.of(Face.X_LOW, fixed, Face.X_HIGH, far),
                    List.of(none, none, node(3 << level)));
            try {
                climb(
                        Request.measuring(pairs, 1e-6, Sample.GRIDS),
                        problems,
                        (solution, level) -> assertArrayEquals(new double[] {2.5, 2.5}, solution.values(), 1e-5));
            } catch (IllegalArgumentException refusal) {
                assertFalse(solver().capabilities().contains(Capability.FUNCTIONS), refusal.getMessage());
            }
        }
    }

    @Test
    void givesWholeFields() {
        Request request = MEASURING.withFields(List.of(1, 16), 1e-6);
        ifCapable(
                () -> climb(request, Sample.SCALAR::problem, (solution, level) -> {
                    Reference truth = new Reference(Sample.SCALAR.problem(level));
                    for (int load : request.fields()) {
                        assertEquals(
                                Sample.flatGrid(level), solution.field(load).grid());
                        assertClose(truth.field(load), solution.field(load).toArray(), 1e-4);
                    }
                }),
                Capability.FIELDS);
    }

    /** At a node of the grid before, the extrapolated solution is (4u − u_before) / 3. */
    @Test
    void extrapolates() {
        Request request = Request.field(1e-8, Sample.GRIDS).withExtras(Request.Extra.GUESS, Request.Extra.EXTRAPOLATED);
        ifCapable(
                () -> climb(request, Sample.SCALAR::problem, (solution, level) -> {
                    double[] u = solution.field(0).toArray();
                    double[] guess = solution.guess(0).toArray();
                    assertTrue(guess.length == u.length && Arrays.stream(guess).allMatch(Double::isFinite));
                    int last = u.length - 1;
                    double[] before = new Reference(Sample.SCALAR.problem(Math.max(level - 1, 0))).field(0);
                    double expected = (4 * u[last] - before[before.length - 1]) / 3;
                    assertEquals(expected, solution.extrapolated(0).toArray()[last], 1e-4 * Math.abs(expected));
                }),
                Capability.FIELDS,
                Capability.EXTRAPOLATION);
    }

    @Test
    void givesProducts() {
        Request request = MEASURING.withFields(List.of(), 1e-6).withExtras(Request.Extra.PRODUCTS);
        ifCapable(
                () -> climb(
                        request,
                        Sample.SCALAR::problem,
                        (solution, level) -> checkProducts(solution.products(), Sample.SCALAR.problem(level))),
                Capability.PRODUCTS);
    }

    private static void checkProducts(Products products, Problem problem) {
        Reference truth = new Reference(problem);
        Random random = new Random(1);
        double[] cellWeights = random.doubles(problem.grid().cellCount()).toArray();
        double[] pairWeights = random.doubles(PAIRS.size()).toArray();
        int[] groups = random.ints(cellWeights.length, -1, 2).toArray();
        double[] perPair = new double[pairWeights.length];
        double[] perCell = new double[cellWeights.length];
        double[][] perGroup = new double[2][pairWeights.length];
        for (int cell = 0; cell < perCell.length; cell++) {
            for (int pair = 0; pair < perPair.length; pair++) {
                double product = truth.product(cell, PAIRS.source(pair), PAIRS.receiver(pair));
                perPair[pair] += cellWeights[cell] * product;
                perCell[cell] += pairWeights[pair] * product;
                if (groups[cell] >= 0) {
                    perGroup[groups[cell]][pair] += product;
                }
            }
        }
        assertClose(perPair, products.sumOverCells(cellWeights), 1e-4);
        assertClose(perCell, products.sumOverPairs(pairWeights), 1e-4);
        Map<Integer, double[]> sums = new ConcurrentHashMap<>();
        products.sumOverGroups(groups, (group, pairSums) -> sums.put(group, pairSums.clone()));
        assertEquals(perGroup.length, sums.size());
        sums.forEach((group, found) -> assertClose(perGroup[group], found, 1e-4));
    }

    @Test
    void rewindsForANewCoefficient() {
        try (Cascade cascade = solver().prepare(MEASURING, settings())) {
            for (Sample sample : List.of(Sample.SCALAR, Sample.OTHER_SCALAR)) {
                for (int level = 0; level < Sample.GRIDS; level++) {
                    step(cascade, MEASURING, sample.problem(level));
                }
                cascade.rewind();
            }
        }
    }

    @Test
    void keepsCascadesApart() {
        try (Cascade one = solver().prepare(MEASURING, settings());
                Cascade other = solver().prepare(MEASURING, settings())) {
            for (int level = 0; level < 2; level++) {
                step(one, MEASURING, Sample.SCALAR.problem(level));
                step(other, MEASURING, Sample.OTHER_SCALAR.problem(level));
            }
        }
    }

    @Test
    void leavesEarlierValuesAlone() {
        try (Cascade cascade = solver().prepare(MEASURING, settings())) {
            Solution first = cascade.solve(Sample.SCALAR.problem(0));
            double[][] kept = {first.values(), first.errors()};
            double[][] copies = {kept[0].clone(), kept[1].clone()};
            cascade.solve(Sample.SCALAR.problem(1));
            cascade.rewind();
            cascade.solve(Sample.OTHER_SCALAR.problem(0));
            assertArrayEquals(copies, kept);
        }
    }

    @Test
    void needsMoreMemoryForAFinerGrid() {
        try (Cascade cascade = solver().prepare(MEASURING, settings())) {
            long coarse = cascade.memoryFor(Sample.flatGrid(0));
            assertTrue(coarse > 0 && cascade.memoryFor(Sample.flatGrid(4)) > coarse);
        }
    }

    @Test
    void refusesAGridThatDoesNotRefineTheOneBefore() {
        try (Cascade cascade = solver().prepare(MEASURING, settings())) {
            cascade.solve(Sample.SCALAR.problem(0));
            assertThrows(IllegalArgumentException.class, () -> cascade.solve(Sample.SCALAR.problem(2)));
        }
    }

    @Test
    void refusesAnUnknownOption() {
        Settings settings = settings().withOptions(Map.of("no-such-option", "1"));
        assertThrows(IllegalArgumentException.class, () -> solver().prepare(MEASURING, settings));
    }

    @Test
    void withholdsWhatWasNotRequested() {
        try (Cascade cascade = solver().prepare(MEASURING, settings())) {
            Solution solution = cascade.solve(Sample.SCALAR.problem(0));
            assertThrows(IllegalStateException.class, () -> solution.field(0));
            assertThrows(IllegalStateException.class, solution::products);
        }
    }

    @Test
    void stopsWhenCancelled() {
        Monitor cancelled = new Monitor() {
            @Override
            public void progress(Grid grid, double fraction) {}

            @Override
            public boolean isCancelled() {
                return true;
            }
        };
        assertThrows(
                CancellationException.class,
                () -> measure(Sample.SCALAR, MEASURING, settings().withMonitor(cancelled)));
    }

    private Settings settings() {
        return Settings.defaults().withThreads(2).withOptions(options());
    }

    private void ifCapable(Runnable check, Capability... needed) {
        if (solver().capabilities().containsAll(List.of(needed))) {
            check.run();
        } else {
            assertThrows(IllegalArgumentException.class, check::run, "must refuse " + List.of(needed));
        }
    }

    private void climb(Request request, IntFunction<Problem> problems, ObjIntConsumer<Solution> check) {
        try (Cascade cascade = solver().prepare(request, settings())) {
            for (int level = 0; level < request.grids(); level++) {
                Solution solution = cascade.solve(problems.apply(level));
                assertEquals(Outcome.Status.CONVERGED, solution.outcome().status());
                check.accept(solution, level);
            }
        }
    }

    private void measure(Sample sample, Request request, Settings settings) {
        try (Cascade cascade = solver().prepare(request, settings)) {
            for (int level = 0; level < request.grids(); level++) {
                step(cascade, request, sample.problem(level));
            }
        }
    }

    private static void step(Cascade cascade, Request request, Problem problem) {
        Solution solution = cascade.solve(problem);
        assertEquals(Outcome.Status.CONVERGED, solution.outcome().status());
        Pairs pairs = request.pairs();
        assertEquals(pairs.size(), solution.errors().length);
        double[] truth = new Reference(problem).values(pairs);
        double[] values = solution.values();
        for (int m = 0; m < pairs.measurementCount(); m++) {
            double rounding = Math.min(ROUNDING, request.tolerance()) * pairs.largestTerm(m, truth);
            assertEquals(
                    pairs.combine(m, truth),
                    pairs.combine(m, values),
                    request.tolerance() * pairs.scale(m, truth) + rounding,
                    "measurement " + m + " on the grid " + problem.grid());
        }
    }

    private static Load node(int index) {
        return new Load.Nodal(new int[] {index}, new double[] {1});
    }

    private static void assertClose(double[] expected, double[] found, double shareOfLargest) {
        double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
        assertArrayEquals(expected, found, shareOfLargest * largest);
    }
}
