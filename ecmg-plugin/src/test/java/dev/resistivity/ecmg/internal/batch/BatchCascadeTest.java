package dev.resistivity.ecmg.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.ecmg.internal.common.Method;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Measurement;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BatchCascadeTest {
    private static final Grid BASE = Examples.grid(4, 3, 2);
    private static final int LOADS = 20;
    private static final Settings SERIAL = Settings.defaults().withThreads(1);

    /** Dipoles two to four loads apart, and a few poles. */
    private static Pairs pairs(int loads) {
        List<Measurement> wanted = new ArrayList<>();
        for (int a = 0; a + 3 < loads; a++) {
            for (int m = a + 2; m < Math.min(a + 5, loads - 1); m++) {
                wanted.add(new Measurement(a, a + 1, m, m + 1));
            }
            wanted.add(Measurement.of(loads - 1, a));
        }
        return Pairs.of(wanted);
    }

    private static Request request(double tolerance) {
        return Request.measuring(pairs(LOADS), tolerance, 3);
    }

    private static Solution climb(Cascade cascade, double contrast) {
        cascade.solve(Examples.problem(BASE, 0, contrast, LOADS));
        cascade.solve(Examples.problem(BASE, 1, contrast, LOADS));
        return cascade.solve(Examples.problem(BASE, 2, contrast, LOADS));
    }

    private static double[] values(Settings settings) {
        try (Cascade cascade = new BatchCascade(Method.ECMG, request(1e-4), settings)) {
            return climb(cascade, 30).values();
        }
    }

    /** The fields on the third grid by sparse Cholesky, one per column. */
    private static DMatrixRMaj exactFields(double contrast) {
        Problem problem = Examples.problem(BASE, 2, contrast, LOADS);
        LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver = LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
        assertThat(solver.setA(Examples.exactMatrix(problem))).isTrue();
        DMatrixRMaj loads = new DMatrixRMaj(problem.grid().nodeCount(), LOADS);
        for (int load = 0; load < LOADS; load++) {
            loads.set(node(problem, load), load, 1);
        }
        DMatrixRMaj fields = loads.createLike();
        solver.solve(loads, fields);
        return fields;
    }

    private static int node(Problem problem, int load) {
        return ((Load.Nodal) problem.loads().get(load)).nodes()[0];
    }

    private static double[] exactValues(DMatrixRMaj fields) {
        Problem problem = Examples.problem(BASE, 2, 1, LOADS);
        Pairs pairs = pairs(LOADS);
        double[] values = new double[pairs.size()];
        for (int pair = 0; pair < values.length; pair++) {
            values[pair] = fields.get(node(problem, pairs.receiver(pair)), pairs.source(pair));
        }
        return values;
    }

    private static void assertWithinTolerance(double[] values, double[] exact, double tolerance) {
        Pairs pairs = pairs(LOADS);
        for (int m = 0; m < pairs.measurementCount(); m++) {
            double allowed = tolerance * pairs.scale(m, exact) + 1e-6 * pairs.largestTerm(m, exact);
            assertThat(pairs.combine(m, values)).isCloseTo(pairs.combine(m, exact), within(allowed));
        }
    }

    @Test
    void smallStepsTakeFewerCyclesThanAStartFromNothing() {
        Grid flat = Grid.of(BASE.coordinates(0), BASE.coordinates(1), BASE.coordinates(2));
        Request request = Request.measuring(pairs(LOADS), 1e-4, 4);
        try (Cascade stepped = new BatchCascade(Method.ECMG, request, SERIAL);
                Cascade alone = new BatchCascade(Method.ECMG, request, SERIAL);
                Cascade exact = new BatchCascade(Method.ECMG, request(1e-6), SERIAL)) {
            Problem finest = Examples.divided(flat, 4, 30, LOADS);
            for (int parts = 1; parts < 4; parts++) {
                stepped.solve(Examples.divided(flat, parts, 30, LOADS));
            }
            Solution solution = stepped.solve(finest);
            assertWithinTolerance(solution.values(), exact.solve(finest).values(), 1e-4);
            assertThat(solution.outcome().iterations())
                    .isLessThan(alone.solve(finest).outcome().iterations());
        }
    }

    @ParameterizedTest
    @CsvSource({"ECMG, 30, true", "ECMG, 1e5, true", "ECMG, 1e-5, false", "ECMG_JCG, 30, true"})
    void valuesAndFieldsMatchSparseCholesky(Method method, double contrast, boolean vectors) {
        DMatrixRMaj exact = exactFields(contrast);
        Request request = request(1e-5).withFields(List.of(17), 1e-6);
        try (Cascade cascade = new BatchCascade(method, request, SERIAL, vectors ? Kernels.best() : new Kernels(4))) {
            Solution solution = climb(cascade, contrast);

            assertThat(solution.outcome().status()).isEqualTo(Outcome.Status.CONVERGED);
            assertWithinTolerance(solution.values(), exactValues(exact), 1e-5);
            double[] field = solution.field(17).toArray();
            for (int n = 0; n < field.length; n++) {
                assertThat(field[n]).isCloseTo(exact.get(n, 17), within(1e-4));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 30, 1e4})
    void aLooseStopKeepsItsToleranceAndTellsWhatIsLeft(double contrast) {
        double[] exact = exactValues(exactFields(contrast));
        Pairs pairs = pairs(LOADS);
        for (double tolerance : new double[] {1e-2, 1e-3}) {
            try (Cascade cascade = new BatchCascade(Method.ECMG, request(tolerance), SERIAL)) {
                Solution solution = climb(cascade, contrast);

                assertWithinTolerance(solution.values(), exact, tolerance);
                double left = 0;
                double told = 0;
                for (int m = 0; m < pairs.measurementCount(); m++) {
                    double scale = pairs.scale(m, exact);
                    left += Math.abs(pairs.combine(m, exact) - pairs.combine(m, solution.values())) / scale;
                    told += Math.abs(pairs.combine(m, solution.errors())) / scale;
                }
                assertThat(told).isBetween(left / 2, 20 * left);
            }
        }
    }

    @Test
    void threadsChangeNothing() {
        double[] expected = values(SERIAL);

        assertThat(values(SERIAL.withThreads(2))).isEqualTo(expected);
        assertThat(values(SERIAL.withThreads(3))).isEqualTo(expected);
    }

    @Test
    void threadsThatShareOneBatchChangeNothing() {
        Problem problem = Examples.problem(Examples.grid(30, 40, 7), 0, 30, 4);
        List<double[]> fields = new ArrayList<>();
        for (int threads = 1; threads <= 3; threads++) {
            Request request = Request.measuring(pairs(4), 1e-4, 1).withFields(List.of(2), 1e-3);
            try (Cascade cascade = new BatchCascade(Method.ECMG, request, SERIAL.withThreads(threads))) {
                fields.add(cascade.solve(problem).field(2).toArray());
            }
        }

        assertThat(fields.get(1)).isEqualTo(fields.get(0));
        assertThat(fields.get(2)).isEqualTo(fields.get(0));
    }

    @Test
    void theLeastMemoryKeepsTheToleranceAndAGridCanFollow() {
        Request open = Request.measuring(pairs(LOADS), 1e-4, 9);
        Grid third = BASE.halved().halved();
        long least;
        try (Cascade cascade = new BatchCascade(Method.ECMG, open, SERIAL)) {
            cascade.solve(Examples.problem(BASE, 0, 30, LOADS));
            cascade.solve(Examples.problem(BASE, 1, 30, LOADS));
            least = cascade.memoryFor(third);
        }
        try (Cascade cascade =
                new BatchCascade(Method.ECMG, open, SERIAL.withThreads(2).withMemory(least))) {
            assertWithinTolerance(climb(cascade, 30).values(), exactValues(exactFields(30)), 1e-4);
            assertThat(cascade.memoryFor(third.halved())).isGreaterThan(least);
            assertThat(cascade.solve(Examples.problem(BASE, 3, 30, LOADS))
                            .outcome()
                            .status())
                    .isEqualTo(Outcome.Status.CONVERGED);
        }
    }

    @Test
    void gridsWithoutTheFieldsBeforeKeepTheTolerance() {
        try (Cascade cascade = new BatchCascade(Method.ECMG, request(1e-4), SERIAL.withMemory(1))) {
            assertWithinTolerance(climb(cascade, 30).values(), exactValues(exactFields(30)), 1e-4);
        }
    }

    @Test
    void aGridCanFollowOneThatDiverged() {
        Problem sound = Examples.problem(BASE, 0, 30, LOADS);
        List<Load> loads = new ArrayList<>(sound.loads());
        loads.set(0, new Load.Nodal(new int[] {0}, new double[] {1e300}));
        Problem overflowing = new Problem(sound.grid(), sound.beta(), sound.element(), sound.boundaries(), loads);
        try (Cascade cascade = new BatchCascade(Method.ECMG, request(1e-4), SERIAL)) {
            assertThat(cascade.solve(overflowing).outcome().status()).isEqualTo(Outcome.Status.DIVERGED);
            cascade.solve(Examples.problem(BASE, 1, 30, LOADS));
            double[] values =
                    cascade.solve(Examples.problem(BASE, 2, 30, LOADS)).values();
            assertWithinTolerance(values, exactValues(exactFields(30)), 1e-4);
        }
    }

    @Test
    void theMemoryNeededDoesNotDependOnTheThreads() {
        long[] needs = new long[2];
        for (int threads = 1; threads <= 2; threads++) {
            try (Cascade cascade = new BatchCascade(Method.ECMG, request(1e-4), SERIAL.withThreads(threads))) {
                cascade.solve(Examples.problem(BASE, 0, 30, LOADS));
                needs[threads - 1] = cascade.memoryFor(BASE.halved());
            }
        }
        assertThat(needs[1]).isEqualTo(needs[0]);
    }

    @Test
    void aRewoundCascadeSolvesTheNewCoefficient() {
        try (Cascade cascade = new BatchCascade(Method.ECMG, request(1e-4), SERIAL)) {
            climb(cascade, 30);
            for (double contrast : new double[] {30.05, 0.01}) {
                cascade.rewind();
                assertWithinTolerance(climb(cascade, contrast).values(), exactValues(exactFields(contrast)), 1e-4);
            }
        }
    }

    @Test
    void aCancelledSolveThrows() {
        Settings settings = SERIAL.withThreads(2).withMonitor(new Monitor() {
            @Override
            public void progress(Grid grid, double fraction) {}

            @Override
            public boolean isCancelled() {
                return true;
            }
        });

        assertThatThrownBy(() -> values(settings)).isInstanceOf(CancellationException.class);
    }

    @Test
    void aFailingTeamStopsTheOthers() {
        int loads = 160;
        AtomicInteger finished = new AtomicInteger();
        Settings settings = SERIAL.withThreads(2).withMonitor((grid, fraction) -> {
            if (finished.incrementAndGet() == 1) {
                throw new IllegalStateException("broken");
            }
        });
        Request request = Request.measuring(pairs(loads), 1e-5, 1);
        try (Cascade cascade = new BatchCascade(Method.ECMG, request, settings, new Kernels(4))) {
            assertThatThrownBy(() -> cascade.solve(Examples.problem(Examples.grid(15, 12, 6), 0, 30, loads)))
                    .hasMessage("broken");
        }

        assertThat(finished.get()).isLessThan(loads / 4 / 2);
    }
}
