package dev.resistivity.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Element;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Measurement;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.internal.cluster.Distributed;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

/** The driver's decisions, seen by a cluster that runs its tasks in this thread. */
class SharedCascadeTest {
    private static final int GRIDS = 3;

    /** Loads 0 and 1 are nearly the same, so the measurement is about 0.5 % of its halves. */
    private static final Pairs CANCELLING = Pairs.of(List.of(new Measurement(0, 1, 2, 3)));

    private static final Pairs POLES = Pairs.of(List.of(Measurement.of(0, 2), Measurement.of(1, 3)));

    private final Watched cluster = new Watched();
    private final ForwardSolver spark = new SparkSolver(master -> cluster);

    private static final class Watched implements Cluster {
        final List<Task> tasks = new ArrayList<>();
        final List<String> wishes = new ArrayList<>();
        final List<Problem> posted = new ArrayList<>();
        final List<Grid> read = new ArrayList<>();
        boolean forgets;

        @Override
        public Size size(int localThreads) {
            return new Size(2, 1, Runtime.getRuntime().maxMemory());
        }

        @Override
        public <T> Posted<T> post(T item) {
            Problem problem = (Problem) item;
            posted.add(problem);
            return new Posted<>() {
                @Override
                public T get() {
                    read.add(problem.grid());
                    return item;
                }

                @Override
                public void withdraw() {
                    posted.remove(problem);
                }
            };
        }

        @Override
        public <T> List<Placed<T>> run(List<Placed<Work<T>>> work, BooleanSupplier cancelled) {
            List<Placed<T>> results = new ArrayList<>();
            for (Placed<Work<T>> one : work) {
                results.add(new Placed<>(one.item().run(cancelled), "executor " + results.size()));
                if (one.item() instanceof Task task) {
                    tasks.add(task);
                    wishes.add(one.executor());
                    if (forgets) {
                        new Task.Release(task.key().plan()).run(cancelled);
                    }
                }
            }
            return results;
        }
    }

    @Test
    void sharesStayWhereTheirCoarserGridsAre() {
        climb(spark, POLES, 1e-3);

        assertThat(cluster.wishes).containsExactly("", "", "executor 0", "executor 1", "executor 0", "executor 1");
        assertThat(cluster.read).isSortedAccordingTo((a, b) -> a.nodeCount() - b.nodeCount());
        assertThat(cluster.read).filteredOn(problem(0).grid()::equals).hasSize(2);
        assertThat(cluster.posted).isEmpty();
    }

    @Test
    void aTaskThatFindsNothingKeptClimbsAgain() {
        double[] kept = climb(spark, POLES, 1e-3);
        cluster.forgets = true;
        cluster.read.clear();

        assertThat(climb(spark, POLES, 1e-3)).containsExactly(kept);
        assertThat(cluster.read).filteredOn(problem(0).grid()::equals).hasSize(2 * GRIDS);
    }

    @Test
    void halvesThatCancelAreSolvedWellEnoughForTheWhole() {
        double[] truth = climb(Task.SOLVER, CANCELLING, 1e-10);
        double whole = CANCELLING.combine(0, truth);

        assertThat(CANCELLING.combine(0, climb(spark, CANCELLING, 0.01))).isCloseTo(whole, withinPercentage(1));
        double halves = Math.abs(truth[0] - truth[1]) + Math.abs(truth[2] - truth[3]);
        double tolerance = cluster.tasks.get(cluster.tasks.size() - 1).request().tolerance();
        assertThat(tolerance * halves).isLessThan(0.01 * Math.abs(whole));
    }

    /** Only a load that sums to zero has a solution here, so the one receiver cannot stand in for the two sources. */
    @Test
    void receiversAreNotSolvedInAClosedBox() {
        Problem closed = new Problem(
                Grid.unitCube(4, 3, 2),
                new Coefficient.Scalar(new Field.Constant(2)),
                Element.BLENDED,
                Map.of(),
                List.of(
                        new Load.Nodal(new int[] {0, 4}, new double[] {1, -1}),
                        new Load.Nodal(new int[] {0, 9}, new double[] {1, -1}),
                        new Load.Nodal(new int[] {1}, new double[] {1})));
        Request request = Request.measuring(Pairs.of(List.of(Measurement.of(0, 2), Measurement.of(1, 2))), 1e-6, 1);
        try (Cascade alone = Task.SOLVER.prepare(request, Settings.defaults());
                Cascade shared = spark.prepare(request, Settings.defaults())) {
            assertThat(shared.solve(closed).values())
                    .containsExactly(alone.solve(closed).values());
        }
    }

    @Test
    void badOptionsAreRefusedBeforeSparkStarts() {
        ForwardSolver unconnected = new SparkSolver(master -> {
            throw new AssertionError("started");
        });
        for (String option : List.of("tasks", "guess", "colour")) {
            Settings settings = Settings.defaults().withOptions(Map.of(option, "0"));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> unconnected.prepare(Request.measuring(POLES, 0.01, 1), settings))
                    .withMessageContaining(option);
        }
    }

    @Test
    void onlyAMasterElsewhereOpensTheDriverToTheNetwork() {
        assertThat(List.of("local", "local[*]", "local-cluster[2,1,1024]", "spark://127.0.0.1:7077"))
                .allMatch(Binding::staysOnThisMachine);
        assertThat(List.of("yarn", "spark://head.example:7077")).noneMatch(Binding::staysOnThisMachine);
    }

    private static double[] climb(ForwardSolver solver, Pairs pairs, double tolerance) {
        return climb(solver, pairs, tolerance, Settings.defaults());
    }

    private static double[] climb(ForwardSolver solver, Pairs pairs, double tolerance, Settings settings) {
        try (Cascade cascade = solver.prepare(Request.measuring(pairs, tolerance, GRIDS), settings)) {
            double[] values = {};
            for (int level = 0; level < GRIDS; level++) {
                values = cascade.solve(problem(level)).values();
            }
            return values;
        }
    }

    private static Problem problem(int level) {
        Grid grid = Grid.unitCube(6 << level, 4 << level, 3 << level);
        int[] first = {1 << level, 2 << level};
        return new Problem(
                grid,
                new Coefficient.Scalar(new Field.Constant(2)),
                Element.BLENDED,
                Map.of(Face.Z_HIGH, new Boundary.Absorbing(1)),
                List.of(
                        new Load.Nodal(first, new double[] {1, 0}),
                        new Load.Nodal(first, new double[] {0.995, 0.005}),
                        new Load.Nodal(new int[] {3 << level}, new double[] {1}),
                        new Load.Nodal(new int[] {6 << level}, new double[] {1})));
    }

    @Test
    void aPartAmongManyIsOneTaskThatLeavesNothingBehind() {
        Distributed.Shares shares = new SparkSolver(master -> cluster).share(300, Settings.defaults());
        assertThat(shares.atOnce()).isEqualTo(2);

        assertThat(climb(spark, POLES, 1e-3, shares.each())).containsExactly(climb(Task.SOLVER, POLES, 1e-3));
        assertThat(cluster.wishes).hasSize(GRIDS).containsOnly(Cluster.Placed.ANYWHERE);
        assertThat(cluster.read).filteredOn(problem(0).grid()::equals).hasSize(GRIDS);
    }
}
