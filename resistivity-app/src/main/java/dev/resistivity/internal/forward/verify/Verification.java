package dev.resistivity.internal.forward.verify;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.Solution;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;

/** Solves a test problem on nested grids, and measures the errors on each. */
public final class Verification {
    /** The coarsest grids only start the cascade off, and the published tables leave them out. */
    private static final int STARTING_GRIDS = 2;

    private static final String CURE = "; choose a coarser grid, or raise -Xmx in RESISTIVITY_JAVA_OPTS";

    private final TestProblem problem;
    private final int grids;

    /**
     * One grid's result.
     *
     * @param seconds for assembling and solving this grid, without the error norms
     */
    public record GridResult(Grid grid, Outcome outcome, Errors errors, double seconds) {}

    /** The finest grid has so many cells along x. */
    public Verification(TestProblem problem, int cells) {
        int base = problem.coarsest().cells(0);
        if (cells < base || cells % base != 0 || Integer.bitCount(cells / base) != 1) {
            throw new InputException("--grid: " + cells + " is not this problem's coarsest grid, " + base
                    + ", times a power of two; try " + 4 * base + ", " + 8 * base + " or " + 16 * base);
        }
        this.problem = problem;
        this.grids = Integer.numberOfTrailingZeros(cells / base) + 1;
        double nodes = 1;
        for (int axis = 0; axis < 3; axis++) {
            nodes *= Math.scalb((double) problem.coarsest().cells(axis), grids - 1) + 1;
        }
        if (nodes > Integer.MAX_VALUE) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "--grid: %d makes %.3g nodes, and a grid holds fewer than 2^31; choose a coarser one",
                    cells,
                    nodes));
        }
    }

    /** Reports the third grid and all finer ones; the finest always, and any that did not converge. */
    public void run(ForwardSolver solver, double eps, Settings settings, Consumer<GridResult> report) {
        Request request = Request.field(eps, grids).withExtras(Request.Extra.GUESS, Request.Extra.EXTRAPOLATED);
        try (Cascade cascade = prepare(solver, request, settings)) {
            for (int level = 0; level < grids; level++) {
                long start = System.nanoTime();
                Solution solution = cascade.solve(problem.on(grid(level)));
                double seconds = (System.nanoTime() - start) / 1e9;
                if (level == 0) {
                    // Only now does the solver know what kind of matrix and load it has to hold.
                    requireMemory(cascade.memoryFor(grid(grids - 1)), settings.memory());
                }
                if (level >= Math.min(STARTING_GRIDS, grids - 1)
                        || solution.outcome().status() != Outcome.Status.CONVERGED) {
                    Errors errors = Errors.of(
                            problem.exact(),
                            solution.field(0),
                            solution.extrapolated(0),
                            solution.guess(0),
                            settings.threads());
                    report.accept(new GridResult(grid(level), solution.outcome(), errors, seconds));
                }
            }
        } catch (OutOfMemoryError e) {
            throw new InputException("--grid: the heap ran out on the way to " + grid(grids - 1) + CURE);
        }
    }

    private static Cascade prepare(ForwardSolver solver, Request request, Settings settings) {
        Set<ForwardSolver.Capability> needed = Set.of(
                ForwardSolver.Capability.FUNCTIONS,
                ForwardSolver.Capability.FIELDS,
                ForwardSolver.Capability.EXTRAPOLATION);
        if (!solver.capabilities().containsAll(needed)) {
            throw new InputException(
                    "--method: this solver cannot take functions and give whole, extrapolated fields; try ecmg-jcg");
        }
        try {
            return solver.prepare(request, settings);
        } catch (IllegalArgumentException e) {
            throw new InputException("--option: " + e.getMessage());
        }
    }

    private void requireMemory(long needed, long allowed) {
        if (needed > allowed) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "--grid: %s needs %.2f GB, but the heap has room for %.2f GB" + CURE,
                    grid(grids - 1),
                    needed / 1e9,
                    allowed / 1e9));
        }
    }

    private Grid grid(int level) {
        Grid coarsest = problem.coarsest();
        return Grid.unitCube(coarsest.cells(0) << level, coarsest.cells(1) << level, coarsest.cells(2) << level);
    }
}
