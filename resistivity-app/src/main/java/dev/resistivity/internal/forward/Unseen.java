package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.forward.tensor.GroundDetail;
import dev.resistivity.internal.forward.tensor.ThinBodies;
import dev.resistivity.internal.forward.tensor.ThinBodies.Thin;
import dev.resistivity.solver.Grid;
import java.util.Arrays;
import java.util.List;

/**
 * Detail of the earth that the last grid does not resolve. Its error hardly changes from grid to grid, so it is sized
 * in other ways.
 *
 * @param effects per measurement, the relative effect of the thin bodies
 * @param ground per measurement, the relative error from terrain between the nodes
 */
record Unseen(List<Thin> thin, double[] effects, double[] ground) {
    static final Unseen NOTHING = new Unseen(List.of(), new double[0], new double[0]);

    /** Three more grids are 500 times the work, which no machine has to spare. */
    private static final double OUT_OF_REACH = 8;

    /** On the last of two or more grids. All that a thin body does is in doubt, and the first two grids size that. */
    Unseen update(Job job, List<Refinement.Step> steps, Ascent ascent) {
        Grid grid = steps.get(steps.size() - 1).level().grid();
        Unseen next = new Unseen(ThinBodies.on(job.site(), grid), effects, GroundDetail.errors(job.site(), grid));
        if (next.thin.isEmpty() || next.bodies().equals(bodies())) {
            return next;
        }
        double[] with = ascent.series().get(1);
        double[] without = job.ascend(job.site().earth().without(next.bodies()), steps.subList(0, 2))
                .series()
                .get(1);
        double[] shares = new double[with.length];
        Arrays.setAll(shares, m -> Math.abs(with[m] - without[m]) / Math.max(Math.abs(with[m]), Double.MIN_NORMAL));
        return new Unseen(next.thin, shares, next.ground);
    }

    private List<Body> bodies() {
        return thin.stream().map(Thin::body).toList();
    }

    /** Some relative errors with these added. */
    double[] addedTo(double[] others) {
        double doubt = thin.stream().mapToDouble(Thin::doubt).max().orElse(0);
        double[] errors = new double[others.length];
        Arrays.setAll(errors, m -> others[m] + ground[m] + (thin.isEmpty() ? 0 : Math.max(effects[m], doubt)));
        return errors;
    }

    /** Whether no grid within reach would resolve any of the thin bodies. */
    boolean isHopeless() {
        return !thin.isEmpty() && thin.stream().allMatch(body -> body.shortBy() > OUT_OF_REACH);
    }

    /** A sentence for the user, after a full stop, or nothing. */
    String advice(Job job) {
        return thin.isEmpty()
                ? ""
                : ". Body " + (job.site().earth().bodies().indexOf(thin.get(0).body()) + 1)
                        + " is thinner than the cells, so all its effect counts as error; a thicker one of the same"
                        + " conductance or cross resistance is easier";
    }
}
