package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.forward.ErrorBudget;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.tensor.grid.GroundDetail;
import dev.resistivity.internal.forward.tensor.grid.Site;
import dev.resistivity.internal.forward.tensor.grid.ThinBodies;
import dev.resistivity.internal.forward.tensor.grid.ThinBodies.Thin;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Detail of the earth that the last grid does not resolve. Its error hardly changes from grid to grid, so it is sized
 * in other ways.
 *
 * @param effects per measurement, the relative effect of the thin bodies
 * @param ground per measurement, the relative error from terrain between the nodes
 */
record UnresolvedFeatures(List<Thin> thin, double[] effects, double[] ground) {
    static final UnresolvedFeatures NOTHING = new UnresolvedFeatures(List.of(), new double[0], new double[0]);

    /** On the last of two or more grids. All that a thin body does is in doubt, and the first two grids size that. */
    UnresolvedFeatures update(GridJob task, List<GridLevel> levels, ReadingSeries series) {
        Site site = task.site();
        Grid grid = levels.get(levels.size() - 1).level().grid();
        UnresolvedFeatures next =
                new UnresolvedFeatures(ThinBodies.on(site, grid), effects, GroundDetail.errors(site, grid));
        if (next.thin.isEmpty() || next.bodies().equals(bodies())) {
            return next;
        }
        double[] with = series.values().get(1);
        double[] shares = new double[with.length];
        try (Cascade cascade = task.cascade(task.readings(2))) {
            ScaledEarth rest = task.job().earth().with(site.earth().without(next.bodies()));
            ReadingSeries others = ReadingSeries.of(cascade, rest, levels.subList(0, 2));
            double[] without = others.values().get(others.size() - 1);
            Arrays.setAll(shares, m -> Math.abs(with[m] - without[m]) / Math.max(Math.abs(with[m]), Double.MIN_NORMAL));
        }
        return new UnresolvedFeatures(next.thin, shares, next.ground);
    }

    private List<Body> bodies() {
        return thin.stream().map(Thin::body).toList();
    }

    /** What these add to the error budget. */
    Map<ErrorBudget.Term, double[]> terms() {
        if (thin.isEmpty()) {
            return ground.length == 0 ? Map.of() : Map.of(ErrorBudget.Term.UNRESOLVED, ground);
        }
        double doubt = thin.stream().mapToDouble(Thin::doubt).max().orElseThrow();
        double[] errors = new double[ground.length];
        Arrays.setAll(errors, m -> ground[m] + Math.max(effects[m], doubt));
        boolean hopeless = thin.stream().allMatch(body -> body.shortBy() > FittedConstants.OUT_OF_REACH);
        return Map.of(hopeless ? ErrorBudget.Term.UNRESOLVABLE : ErrorBudget.Term.UNRESOLVED, errors);
    }

    /** A sentence for the user, after a full stop, or nothing. */
    String advice(Earth earth) {
        return thin.isEmpty()
                ? ""
                : ". Body " + (earth.bodies().indexOf(thin.get(0).body()) + 1)
                        + " is thinner than the cells, so all its effect counts as error; a thicker one of the same"
                        + " conductance or cross resistance is easier";
    }
}
