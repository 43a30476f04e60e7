package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One earth's readings on one grid after another, with the half-space correction. */
final class ReadingSeries {
    private final Cascade cascade;
    private final ScaledEarth earth;
    private final List<double[]> values = new ArrayList<>();
    private final List<Solution> solutions = new ArrayList<>();
    private final List<Outcome> outcomes = new ArrayList<>();

    ReadingSeries(Cascade cascade, ScaledEarth earth) {
        this.cascade = cascade;
        this.earth = earth;
    }

    /** Solves the grids in turn, unless the solver breaks down. */
    static ReadingSeries of(Cascade cascade, ScaledEarth earth, List<GridLevel> grids) {
        ReadingSeries series = new ReadingSeries(cascade, earth);
        for (GridLevel grid : grids) {
            if (series.add(grid).status() == Outcome.Status.DIVERGED) {
                break;
            }
        }
        return series;
    }

    /** Solves the next grid. */
    Outcome add(GridLevel grid) {
        Solution solution =
                cascade.solve(grid.level().problem(grid.conductivity(earth).coefficient()));
        double[] readings = grid.correction().weights().readings(solution.values());
        Outcome outcome = solution.outcome().and(grid.correction().outcome());
        if (!Arrays.stream(readings).allMatch(Double::isFinite)) {
            outcome = new Outcome(Outcome.Status.DIVERGED, outcome.iterations(), outcome.residual());
        }
        values.add(readings);
        solutions.add(solution);
        outcomes.add(outcome);
        return outcome;
    }

    /** Per grid, the readings in ohm. */
    List<double[]> values() {
        return List.copyOf(values);
    }

    int size() {
        return values.size();
    }

    Solution solution(int grid) {
        return solutions.get(grid);
    }

    /** The worst of the last few grids, which enter every reading. */
    Outcome.Status status(int grids) {
        return outcomes.stream()
                .skip(Math.max(size() - grids, 0))
                .reduce(Outcome::and)
                .orElseThrow()
                .status();
    }
}
