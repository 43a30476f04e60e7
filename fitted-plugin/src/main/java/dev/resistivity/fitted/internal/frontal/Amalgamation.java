package dev.resistivity.fitted.internal.frontal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Merges a front into its parent where the zeros that this adds cost less than handing on its Schur complement would
 * (Ashcraft and Grimes, 1989). That is worth while where multiplications are far cheaper than scattered additions.
 */
final class Amalgamation {
    /** What one scattered addition costs, in floating-point operations of a dense product. */
    private static final double ADDITION = 40;

    private Amalgamation() {}

    /** @param fronts in postorder */
    static Region of(Front[] fronts) {
        List<List<Front>> children = new ArrayList<>();
        for (Front front : fronts) {
            children.add(front.cell < 0 ? new ArrayList<>() : List.of());
        }
        Region[] regions = new Region[fronts.length];
        double[] pivots = new double[fronts.length];
        for (Front front : fronts) {
            pivots[front.index] = front.pivots;
            List<Region> parts = new ArrayList<>();
            List<Front> own = children.get(front.index);
            if (front.cell < 0) {
                own.sort(Comparator.comparingInt(child -> -child.map.length));
            }
            for (Front child : own) {
                double boundary = child.map.length;
                double rows = pivots[front.index] + front.map.length;
                double added = pivots[child.index] * (rows - boundary) * (rows + boundary + pivots[child.index]);
                if (child.cell < 0 && added < ADDITION * boundary * boundary / 2) {
                    parts.addAll(List.of(regions[child.index].parts()));
                    pivots[front.index] += pivots[child.index];
                } else {
                    parts.add(regions[child.index]);
                }
            }
            regions[front.index] = front.cell >= 0 ? Region.of(front.cell) : Region.of(parts.toArray(new Region[0]));
            if (front.parent != null) {
                children.get(front.parent.index).add(front);
            }
        }
        return regions[fronts.length - 1];
    }
}
