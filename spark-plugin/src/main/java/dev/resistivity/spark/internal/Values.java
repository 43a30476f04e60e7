package dev.resistivity.spark.internal;

import static dev.resistivity.solver.Request.Extra.GUESS;

import dev.resistivity.solver.Grid;
import dev.resistivity.solver.NodeValues;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Solution;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A solution that can travel: the pairs' values, and only those whole fields that were asked for. */
record Values(
        @Override Outcome outcome,
        @Override double[] values,
        @Override double[] errors,
        Map<View, Copy> views) implements Solution, Serializable {
    /** A load's field, or an extra of it. */
    record View(int load, Request.@Nullable Extra extra) implements Serializable {}

    static Values of(Solution solution, Request request) {
        Map<View, Copy> views = new HashMap<>();
        for (int load : request.fields()) {
            views.put(new View(load, null), new Copy(solution.field(load)));
            for (Request.Extra extra : request.extras()) {
                views.put(
                        new View(load, extra),
                        new Copy(extra == GUESS ? solution.guess(load) : solution.extrapolated(load)));
            }
        }
        return new Values(solution.outcome(), solution.values(), solution.errors(), views);
    }

    /** Joins the shares' parts into the solution of a request with so many pairs. */
    static Values join(List<Values> parts, List<Split.Share> shares, int pairs) {
        Outcome worst = parts.stream().map(Values::outcome).reduce(Outcome::and).orElseThrow();
        Values whole = new Values(worst, new double[pairs], new double[pairs], new HashMap<>());
        for (int s = 0; s < parts.size(); s++) {
            Values part = parts.get(s);
            int[] places = shares.get(s).places();
            for (int pair = 0; pair < places.length; pair++) {
                whole.values[places[pair]] = part.values[pair];
                whole.errors[places[pair]] = part.errors[pair];
            }
            whole.views.putAll(part.views);
        }
        return whole;
    }

    @Override
    public NodeValues field(int load) {
        NodeValues field = views.get(new View(load, null));
        return field != null ? field : Solution.super.field(load);
    }

    @Override
    public NodeValues guess(int load) {
        NodeValues guess = views.get(new View(load, GUESS));
        return guess != null ? guess : Solution.super.guess(load);
    }

    @Override
    public NodeValues extrapolated(int load) {
        NodeValues extrapolated = views.get(new View(load, Request.Extra.EXTRAPOLATED));
        return extrapolated != null ? extrapolated : Solution.super.extrapolated(load);
    }

    record Copy(@Override Grid grid, double[] all) implements NodeValues, Serializable {
        Copy(NodeValues view) {
            this(view.grid(), view.toArray());
        }

        @Override
        public void row(int j, int k, double[] values) {
            System.arraycopy(all, grid.node(0, j, k), values, 0, grid.nodes(0));
        }
    }
}
