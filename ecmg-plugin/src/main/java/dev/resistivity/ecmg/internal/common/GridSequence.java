package dev.resistivity.ecmg.internal.common;

import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Request;

/** What {@link dev.resistivity.solver.Cascade#solve} asks of each problem. */
public final class GridSequence {
    private GridSequence() {}

    /** Refuses a problem that lacks a load which the request names. */
    public static void requireLoads(Request request, Problem problem) {
        Pairs pairs = request.pairs();
        int highest = -1;
        for (int load : request.fields()) {
            highest = Math.max(highest, load);
        }
        for (int pair = 0; pair < pairs.size(); pair++) {
            highest = Math.max(highest, Math.max(pairs.source(pair), pairs.receiver(pair)));
        }
        if (highest >= problem.loads().size()) {
            throw new IllegalArgumentException("the request names load " + highest + " of "
                    + problem.loads().size());
        }
    }

    /** Refuses a problem that cannot follow one with this grid and so many loads. */
    public static void requireRefinement(Grid before, int loads, Problem problem) {
        if (!problem.grid().refines(before)) {
            throw new IllegalArgumentException("the grid " + problem.grid() + " does not refine " + before);
        } else if (problem.loads().size() != loads) {
            throw new IllegalArgumentException("each grid needs " + loads + " loads, not "
                    + problem.loads().size());
        }
    }
}
