package dev.resistivity.internal.io.survey.common;

import dev.resistivity.internal.domain.geometry.Point;
import java.util.List;

/** Instruments and R2 mark a remote electrode by a coordinate of nines, from ±999 to ±9999999. */
public final class Remotes {
    private Remotes() {}

    /** Marks those that also lie well away from the rest, since a long line may truly pass x = 999. */
    public static void markNines(List<Electrode> electrodes) {
        List<Point> rest = Positions.positions(electrodes).stream()
                .filter(p -> !hasNines(p))
                .toList();
        if (rest.isEmpty() || rest.size() == electrodes.size()) {
            return;
        }
        Point first = rest.get(0);
        double reach = 3 * rest.stream().mapToDouble(first::distance).max().orElseThrow();
        electrodes.replaceAll(e -> hasNines(e.position()) && e.position().distance(first) > reach
                ? new Electrode(e.position(), e.label(), e.buried(), true)
                : e);
    }

    private static boolean hasNines(Point p) {
        for (double nines = 999; nines < 1e9; nines = 10 * nines + 9) {
            if (Math.abs(p.x()) == nines || Math.abs(p.y()) == nines || Math.abs(p.z()) == nines) {
                return true;
            }
        }
        return false;
    }
}
