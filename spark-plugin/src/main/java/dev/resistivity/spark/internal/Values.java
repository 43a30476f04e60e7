package dev.resistivity.spark.internal;

import dev.resistivity.solver.Grid;
import dev.resistivity.solver.NodeValues;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Solution;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** A solution that can travel: the pairs' values, and only those whole fields that were asked for. */
record Values(
        @Override Outcome outcome,
        @Override double[] values,
        @Override double[] errors,
        Map<Integer, NodeValues> fields,
        Map<Integer, NodeValues> guesses,
        Map<Integer, NodeValues> extrapolations)
        implements Solution, Serializable {
    static Values of(Solution solution, Request request) {
        List<Integer> loads = request.fields();
        return new Values(
                solution.outcome(),
                solution.values(),
                solution.errors(),
                copies(loads, solution::field),
                copies(request.extras().contains(Request.Extra.GUESS) ? loads : List.of(), solution::guess),
                copies(
                        request.extras().contains(Request.Extra.EXTRAPOLATED) ? loads : List.of(),
                        solution::extrapolated));
    }

    private static Map<Integer, NodeValues> copies(List<Integer> loads, IntFunction<NodeValues> views) {
        Map<Integer, NodeValues> copies = new HashMap<>();
        for (int load : loads) {
            NodeValues view = views.apply(load);
            copies.put(load, new Copy(view.grid(), view.toArray()));
        }
        return copies;
    }

    /** Joins the shares' parts into the solution of a request with so many pairs. */
    static Values join(List<Values> parts, List<Split.Share> shares, int pairs) {
        Outcome worst = parts.stream().map(Values::outcome).reduce(Outcome::and).orElseThrow();
        Values whole = new Values(
                worst, new double[pairs], new double[pairs], new HashMap<>(), new HashMap<>(), new HashMap<>());
        for (int s = 0; s < parts.size(); s++) {
            Values part = parts.get(s);
            int[] places = shares.get(s).places();
            for (int pair = 0; pair < places.length; pair++) {
                whole.values[places[pair]] = part.values[pair];
                whole.errors[places[pair]] = part.errors[pair];
            }
            whole.fields.putAll(part.fields);
            whole.guesses.putAll(part.guesses);
            whole.extrapolations.putAll(part.extrapolations);
        }
        return whole;
    }

    @Override
    public NodeValues field(int load) {
        NodeValues field = fields.get(load);
        return field != null ? field : Solution.super.field(load);
    }

    @Override
    public NodeValues guess(int load) {
        NodeValues guess = guesses.get(load);
        return guess != null ? guess : Solution.super.guess(load);
    }

    @Override
    public NodeValues extrapolated(int load) {
        NodeValues extrapolated = extrapolations.get(load);
        return extrapolated != null ? extrapolated : Solution.super.extrapolated(load);
    }

    private record Copy(@Override Grid grid, double[] all) implements NodeValues, Serializable {
        @Override
        public void row(int j, int k, double[] values) {
            System.arraycopy(all, grid.node(0, j, k), values, 0, grid.nodes(0));
        }
    }
}
