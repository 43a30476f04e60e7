package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.CellBeta;
import dev.resistivity.ecmg.internal.common.Coarsening;
import dev.resistivity.ecmg.internal.common.Medium;
import dev.resistivity.ecmg.internal.common.Method;
import dev.resistivity.ecmg.internal.common.Options;
import dev.resistivity.ecmg.internal.common.Progress;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.Solution;
import dev.resistivity.solver.internal.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The cascade of Pan, He and Hu (docs/method.md) on batches of loads. Each batch is solved by one team, whatever the
 * others do.
 */
public final class BatchCascade implements Cascade {
    private static final double MOST_DIRECT_COST = 1e9;
    private static final double HIGH_CONTRAST = 100;

    /** If no measurement has changed more than this on the grid before, the last fields are the better guess. */
    private static final double SMALL_CHANGE = 0.003;

    /** Floats alone leave about this in a reading. */
    private static final double FLOAT_TOLERANCE = 1e-6;

    private final Method method;
    private final Request request;
    private final Settings settings;
    private final Options options;
    private final Kernels kernels;
    private final Batches batches;
    private final boolean suitCorrection;
    private final Workers workers;
    private final List<Stage> stages = new ArrayList<>();
    private float[][] scratch = new float[2][0];
    private Coarsening coarsening = new Coarsening(1, 1, 1);
    private double contrast = 1;
    private boolean littleChanged = true;
    private int depth;

    public BatchCascade(Method method, Request request, Settings settings) {
        this(method, request, settings, Kernels.best());
    }

    BatchCascade(Method method, Request request, Settings settings, Kernels kernels) {
        this.method = method;
        this.request = request;
        this.settings = settings;
        this.kernels = kernels;
        options = Options.of(method, settings.options());
        batches = new Batches(request, kernels.lanes());
        suitCorrection = batches.suitCorrection();
        workers = new Workers(settings.threads());
    }

    @Override
    public Solution solve(Problem problem) {
        Stage stage = stageFor(problem);
        stage.assemble(problem, workers, scratch);
        WarmUp.run();
        int mostSteps = options.maxIterations();
        BatchIteration.Pace pace = usesJacobi()
                ? new BatchIteration.Pace(stage.lattice.nx() + stage.lattice.ny() + stage.lattice.nz(), 1, mostSteps)
                : new BatchIteration.Pace(1, 0.3, mostSteps);
        double[] earlier = depth == 0 ? new double[0] : stages.get(depth - 1).values;
        PreciseResidual precise = keepsAll() && request.tolerance() < FLOAT_TOLERANCE
                ? new PreciseResidual(problem, stage.lattice)
                : null;
        BatchIteration iteration = new BatchIteration(
                request, batches, stage, settings.monitor(), pace, earlier, correction(stage), precise);
        Outcome outcome = solveBatches(stage, iteration);

        littleChanged = isSmallChange(stage.values, iteration.values);
        stage.values = iteration.values.clone();
        Optional<Stage> nested = stages.stream()
                .limit(depth)
                .filter(coarse -> stage.grid.cells(0) % coarse.grid.cells(0) == 0)
                .reduce((first, second) -> second);
        Solution solution = new BatchSolution(
                stage.grid,
                outcome,
                iteration.values,
                iteration.errors,
                iteration.fields,
                nested.map(coarse -> coarse.grid).orElse(stage.grid),
                nested.map(coarse -> coarse.wanted).orElse(Map.of()),
                keepsAll() ? new CellProducts(problem, stage, batches, request.pairs(), kernels, workers) : null);
        stage.wanted = iteration.fields;
        depth++;
        if (outcome.status() == Outcome.Status.DIVERGED) {
            stage.discard();
        }
        return solution;
    }

    private Outcome solveBatches(Stage stage, BatchIteration iteration) {
        Outcome[] outcomes = new Outcome[batches.count()];
        AtomicInteger done = new AtomicInteger();
        Progress progress = new Progress(settings.monitor(), stage.grid, outcomes.length);
        ObjIntConsumer<Team> solve = (team, batch) -> {
            Stage.Space space = stage.borrow();
            float[] u = firstGuess(stage, batch, team, space);
            outcomes[batch] = iteration.solve(
                    batch, team, space, u, part -> progress.report((done.get() + part) / outcomes.length));
            stage.giveBack(space);
            progress.report((double) done.incrementAndGet() / outcomes.length);
        };
        // A batch that would be left alone at the end gets all the threads.
        int teams = stage.plan.teams();
        int shared = outcomes.length % teams == 1 ? outcomes.length - 1 : outcomes.length;
        Team team = new Team(kernels, workers.limitedTo((settings.threads() + teams - 1) / teams));
        workers.limitedTo(teams).forEach(shared, batch -> solve.accept(team, batch));
        if (shared < outcomes.length) {
            solve.accept(new Team(kernels, workers), shared);
        }
        return Arrays.stream(outcomes).reduce(new Outcome(Outcome.Status.CONVERGED, 0, 0), Outcome::and);
    }

    /** Products need converged fields, which leave nothing to correct. */
    private @Nullable Correction correction(Stage stage) {
        return stage.guess != null && hasFields(depth - 1) && !usesJacobi() && !keepsAll() && suitCorrection
                ? new Correction(batches, stages.get(depth - 1), stage.guess)
                : null;
    }

    private boolean hasFields(int level) {
        return level >= 0 && stages.get(level).hasFields();
    }

    /** From the fields of the two grids before, of the last alone, or zero: whichever are there. */
    private float[] firstGuess(Stage stage, int batch, Team team, Stage.Space space) {
        boolean solvedBefore = stage.fields[batch].length > 0;
        if (stage.plan.keepsFields() && !solvedBefore) {
            stage.fields[batch] = stage.lattice.newVector();
        }
        float[] u = stage.plan.keepsFields() ? stage.fields[batch] : space.spare();
        if (stage.guess == null || !hasFields(depth - 1)) {
            Arrays.fill(u, 0);
        } else if (!(solvedBefore && littleChanged)) {
            float[] seed = stages.get(depth - 1).fields[batch];
            if (hasFields(depth - 2)) {
                stage.guess.extrapolate(
                        team, seed, stages.get(depth - 2).fields[batch], !options.lagrange(), space.seed());
                seed = space.seed();
            }
            stage.guess.interpolate(team, seed, u);
            LocalSweeps.run(kernels, stage.matrix, batches.loadsOf(batch, stage.loads), u, space.r());
        }
        return u;
    }

    private boolean isSmallChange(double[] old, double[] values) {
        Pairs pairs = request.pairs();
        boolean small = old.length > 0;
        for (int m = 0; small && m < pairs.measurementCount(); m++) {
            small = Math.abs(pairs.combine(m, values) - pairs.combine(m, old)) <= SMALL_CHANGE * pairs.scale(m, values);
        }
        return small;
    }

    private Stage stageFor(Problem problem) {
        Grid grid = problem.grid();
        if (depth < stages.size() && !stages.get(depth).grid.equals(grid)) {
            stages.subList(depth, stages.size()).clear();
        }
        if (depth == stages.size()) {
            CellBeta beta = CellBeta.of(grid, problem.beta());
            coarsening = new Coarsening(Medium.metric(problem.beta()), beta.jumps());
            contrast = beta.contrast();
            // Fields that leave no room for a finer grid are of no use to it.
            long reserve = depth + 1 < request.grids()
                    ? growth(grid) * sizes(grid).plan(1, false).bytes()
                    : 0;
            MemoryPlan plan = sizes(grid).within(settings.memory() - held(), settings.threads(), keepsAll(), reserve);
            if (plan.bytes() + stages.stream().mapToLong(s -> s.plan.bytes()).sum() > settings.memory()) {
                stages.forEach(Stage::keepOneTeam);
            }
            List<Lattice> before = stages.stream().map(stage -> stage.lattice).toList();
            stages.add(new Stage(
                    grid, kernels.lanes(), before, batches.count(), usesJacobi() ? null : cycleGrids(grid), plan));
            int length = stages.get(depth).matrix.entries().length;
            if (scratch[0].length < length && !usesJacobi()) {
                scratch = new float[2][length];
            }
        }
        return stages.get(depth);
    }

    /** The next grid takes at most so many times the memory: small steps are followed by small ones. */
    private int growth(Grid grid) {
        return depth == 0 || grid.refines(stages.get(depth - 1).grid) ? 8 : 4;
    }

    /** The published method solves its first two grids exactly; here those too large to factor take the V-cycle. */
    private boolean usesJacobi() {
        return method == Method.ECMG_JCG && depth >= 2;
    }

    /**
     * A good conductor stiffens every cell that it touches, so grids with cells larger than it correct little. At a
     * high contrast the direct solve therefore comes as early as it can while costing about a tenth of a large cycle.
     */
    private List<Grid> cycleGrids(Grid grid) {
        boolean direct = method == Method.ECMG_JCG && DirectSolver.cost(Lattice.of(grid, 1)) <= MOST_DIRECT_COST;
        int coarsestNodes = contrast < HIGH_CONTRAST ? 100 : Math.max(1000, Math.min(grid.nodeCount() / 100, 3000));
        return direct || usesJacobi() ? List.of() : coarsening.below(grid, coarsestNodes);
    }

    private boolean keepsAll() {
        return request.extras().contains(Request.Extra.PRODUCTS);
    }

    private MemoryPlan.Sizes sizes(Grid grid) {
        return MemoryPlan.Sizes.of(
                grid,
                cycleGrids(grid),
                kernels.lanes(),
                batches.count(),
                request.fields().size());
    }

    /** The least that the grids before must hold. What fits then does not depend on the number of threads. */
    private long held() {
        return stages.stream()
                .limit(depth)
                .mapToLong(s -> s.plan.withOneTeam().bytes())
                .sum();
    }

    @Override
    public long memoryFor(Grid grid) {
        if (Stencil.bytes(Lattice.of(grid, 1)) / 4 > Integer.MAX_VALUE - 64) {
            return Long.MAX_VALUE;
        }
        return held() + sizes(grid).plan(1, keepsAll()).bytes();
    }

    @Override
    public void rewind() {
        depth = 0;
    }

    @Override
    public void close() {
        workers.close();
        stages.clear();
        scratch = new float[2][0];
        rewind();
    }
}
