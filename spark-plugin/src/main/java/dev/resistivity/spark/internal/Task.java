package dev.resistivity.spark.internal;

import dev.resistivity.ecmg.internal.EcmgSolver;
import dev.resistivity.ecmg.internal.common.Method;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.Solution;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;

/**
 * Solves one share's sources on the last of some grids. The executor keeps the cascade for the next grid's task; a task
 * that finds none, as after an executor's death, climbs the earlier grids again.
 *
 * @param climb counts how often the driver has rewound
 * @param keeps false for a part among many, whose executor has only the memory for the tasks that run
 */
record Task(
        Key key, int climb, List<Cluster.Posted<Problem>> problems, Request request, Allowance allowance, boolean keeps)
        implements Cluster.Work<Answer> {
    static final ForwardSolver SOLVER = new EcmgSolver(Method.ECMG);

    /** Spark has no other place for what outlives a task. A running task takes its entry out. */
    private static final Map<Key, Kept> KEPT = new ConcurrentHashMap<>();

    /** Names a share of a plan, which fixes its request and allowance. */
    record Key(UUID plan, int share) implements Serializable {}

    /** The {@link Settings} that can travel. */
    record Allowance(int threads, long memory, Map<String, String> options) implements Serializable {
        Cascade prepare(Request request, Monitor monitor) {
            return SOLVER.prepare(request, new Settings(threads, memory, options, monitor));
        }
    }

    /** Frees what an executor keeps for a plan. */
    record Release(UUID plan) implements Cluster.Work<Boolean> {
        @Override
        public Boolean run(BooleanSupplier cancelled) {
            for (Key key : List.copyOf(KEPT.keySet())) {
                Kept kept = key.plan().equals(plan) ? KEPT.remove(key) : null;
                if (kept != null) {
                    kept.cascade.close();
                }
            }
            return true;
        }
    }

    /** As a monitor, it passes on the cancellation of whichever task uses the cascade now. */
    private static final class Kept implements Monitor {
        final Cascade cascade;
        volatile BooleanSupplier cancelled = () -> false;
        int climb;
        int solved;

        Kept(Request request, Allowance allowance) {
            cascade = allowance.prepare(request, this);
        }

        @Override
        public void progress(Grid grid, double fraction) {}

        @Override
        public boolean isCancelled() {
            return cancelled.getAsBoolean();
        }
    }

    @Override
    public Answer run(BooleanSupplier cancelled) {
        Kept found = KEPT.remove(key);
        Kept kept = found != null ? found : new Kept(request, allowance);
        kept.cancelled = cancelled;
        Kept spare = kept;
        try {
            Answer answer = climb(kept);
            spare = keeps ? KEPT.put(key, kept) : kept;
            return answer;
        } catch (IllegalArgumentException | OutOfMemoryError failure) {
            // Another attempt would end the same way.
            return Answer.Failed.of(failure);
        } finally {
            if (spare != null) {
                spare.cascade.close();
            }
        }
    }

    private Answer climb(Kept kept) {
        int last = problems.size() - 1;
        if (kept.climb != climb || kept.solved > last) {
            kept.cascade.rewind();
            kept.climb = climb;
            kept.solved = 0;
        }
        while (kept.solved < last) {
            kept.cascade.solve(problems.get(kept.solved++).get());
        }
        Problem problem = problems.get(kept.solved++).get();
        Solution solution = kept.cascade.solve(problem);
        Grid grid = problem.grid();
        boolean canRefine = grid.nodeCount() < Integer.MAX_VALUE / 8;
        return new Answer.Solved(
                Values.of(solution, request), canRefine ? kept.cascade.memoryFor(grid.halved()) : Long.MAX_VALUE);
    }
}
