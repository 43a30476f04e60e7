package dev.resistivity.ecmg.internal.single;

import dev.resistivity.ecmg.internal.common.Method;
import dev.resistivity.ecmg.internal.common.Options;
import dev.resistivity.ecmg.internal.common.Progress;
import dev.resistivity.ecmg.internal.common.Sides;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.ecmg.internal.single.rows.Sweeps;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.Solution;
import dev.resistivity.solver.internal.Workers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The cascade of Pan, He and Hu (docs/method.md), on one load at a time and in doubles. */
public final class SingleCascade implements Cascade {
    /** How often the sources of measurements that miss the tolerance are solved again. */
    private static final int ROUNDS = 4;

    private final Method method;
    private final Request request;
    private final Options options;
    private final Monitor monitor;
    private final Workers workers;
    private final Sweeps sweeps;

    /** The loads that are sources or whose fields are wanted. */
    private final List<Integer> solved;

    private MemoryModel memory = MemoryModel.LEAST;
    private Map<Integer, History> histories = Map.of();
    private @Nullable Measuring measured;
    private int level;

    public SingleCascade(Method method, Request request, Settings settings) {
        this.method = method;
        this.request = request;
        this.options = Options.of(method, settings.options());
        this.monitor = settings.monitor();
        this.workers = new Workers(settings.threads());
        this.sweeps = new Sweeps(workers, monitor);
        this.solved = Sides.of(request).sources().stream().boxed().toList();
    }

    @Override
    public Solution solve(Problem problem) {
        if (level == request.grids()) {
            throw new IllegalArgumentException("the request allows only " + request.grids() + " grids");
        }
        Climb climb = new Climb(problem);
        Outcome outcome = climb.run();
        Map<Integer, History> next = new HashMap<>();
        RowLayout layout = climb.stage.layout();
        Sweeps silent = new Sweeps(workers, Monitor.SILENT);
        climb.solutions.forEach((load, u) -> {
            History before = histories.get(load);
            next.put(load, before == null ? new History(layout, u, null) : before.then(layout, u, silent));
        });
        histories = next;
        measured = climb.measuring;
        memory = MemoryModel.of(problem, climb.stage.operator());
        level++;
        return new GridSolution(request, outcome, climb.measuring, next, climb.guesses);
    }

    private boolean keepsAll() {
        return level + 1 < request.grids() && !Options.isClassical(method);
    }

    @Override
    public long memoryFor(Grid grid) {
        int kept = keepsAll() ? solved.size() : Set.copyOf(request.fields()).size();
        return memory.bytes(grid, method, request.pairs().size() > 0, solved.size(), kept);
    }

    @Override
    public void rewind() {
        histories = Map.of();
        measured = null;
        level = 0;
    }

    @Override
    public void close() {
        rewind();
        workers.close();
    }

    /** The work on one grid. The cascade's own state changes only once this has ended. */
    private final class Climb {
        private final GridEquations stage;
        private final Measuring measuring;
        private final Progress progress;
        private final Map<Integer, double[]> solutions = new HashMap<>();
        private final Map<Integer, Rows> guesses = new HashMap<>();
        private final Map<Integer, Outcome> outcomes = new HashMap<>();
        private double @Nullable [] spare;

        Climb(Problem problem) {
            measuring = new Measuring(request, problem.loads().size(), measured);
            stage = new GridEquations(method, options, problem, level, request.grids() - 1, sweeps);
            progress = new Progress(monitor, problem.grid(), solved.size());
        }

        Outcome run() {
            for (int load : solved) {
                outcomes.put(load, solve(load));
            }
            boolean met = measuring.review();
            for (int round = 1; !met && round < ROUNDS && worst().status() == Outcome.Status.CONVERGED; round++) {
                for (int load : solved) {
                    if (measuring.excess(load) > 1) {
                        outcomes.put(load, solve(load));
                    }
                }
                met = measuring.review();
            }
            progress.report(1);
            Outcome worst = worst();
            return met || worst.status() != Outcome.Status.CONVERGED
                    ? worst
                    : worst.and(new Outcome(Outcome.Status.STALLED, 0, 0));
        }

        private Outcome worst() {
            return outcomes.values().stream().reduce(new Outcome(Outcome.Status.CONVERGED, 0, 0), Outcome::and);
        }

        private Outcome solve(int load) {
            boolean whole = request.fields().contains(load);
            Rows guess = stage.guess(histories.get(load));
            if (whole && request.extras().contains(Request.Extra.GUESS)) {
                guesses.put(load, guess);
            }
            double[] u = vectorFor(load, whole || keepsAll());
            GridEquations.Solve solve = stage.new Solve(load, guess, u);
            int done = Math.min(outcomes.size(), solved.size() - 1);
            double goal = whole ? request.residual() : request.tolerance();
            Outcome outcome = solve.to(goal, progress.towards(goal, done));
            boolean fieldMet = !whole || outcome.status() == Outcome.Status.CONVERGED;
            while (measuring.isSource(load)) {
                measuring.record(load, stage.loads(), u, solve.error());
                double excess = measuring.excess(load);
                if (excess <= 1 && fieldMet && outcome.status() != Outcome.Status.DIVERGED) {
                    return new Outcome(Outcome.Status.CONVERGED, outcome.iterations(), outcome.residual());
                } else if (outcome.status() != Outcome.Status.CONVERGED || !(outcome.residual() > 0)) {
                    break;
                }
                goal = outcome.residual() * Math.max(0.3 / excess, 1e-4);
                outcome = solve.to(goal, progress.towards(goal, done));
            }
            return outcome;
        }

        private double[] vectorFor(int load, boolean kept) {
            if (kept) {
                return solutions.computeIfAbsent(load, key -> stage.layout().vector());
            }
            if (spare == null) {
                spare = stage.layout().vector();
            }
            return spare;
        }
    }
}
