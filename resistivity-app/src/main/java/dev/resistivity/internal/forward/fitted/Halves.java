package dev.resistivity.internal.forward.fitted;

import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.solver.Measurement;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Divides readings into two parts that each need as few electrodes as can be. */
final class Halves {
    private Halves() {}

    /** Tries the median along each axis, of the current electrodes, the potential ones, and all four. */
    static List<int[]> of(Measurements measurements, int[] some) {
        List<int[]> best = List.of();
        int fewest = Integer.MAX_VALUE;
        for (int trial = 0; trial < 9 && some.length > 1; trial++) {
            int axis = trial % 3;
            int from = trial / 3 == 1 ? 2 : 0;
            int to = trial / 3 == 0 ? 2 : 4;
            double[] places = new double[measurements.measurementCount()];
            for (int m : some) {
                places[m] = Arrays.stream(loads(measurements, m), from, to)
                        .filter(load -> load >= 0)
                        .mapToDouble(load -> measurements.position(load).along(axis))
                        .average()
                        .orElseThrow();
            }
            int[] order = Arrays.stream(some)
                    .boxed()
                    .sorted(Comparator.comparingDouble(m -> places[m]))
                    .mapToInt(m -> m)
                    .toArray();
            List<int[]> halves = List.of(
                    Arrays.stream(order, 0, order.length / 2).sorted().toArray(),
                    Arrays.stream(order, order.length / 2, order.length)
                            .sorted()
                            .toArray());
            int count = electrodes(measurements, halves.get(0)) + electrodes(measurements, halves.get(1));
            if (count < fewest) {
                fewest = count;
                best = halves;
            }
        }
        return best;
    }

    /** How many some readings use. */
    static int electrodes(Measurements measurements, int[] some) {
        return (int) Arrays.stream(some)
                .flatMap(m -> Arrays.stream(loads(measurements, m)))
                .filter(load -> load >= 0)
                .distinct()
                .count();
    }

    static int[] loads(Measurements measurements, int m) {
        Measurement own = measurements.measurement(m);
        return new int[] {own.source(), own.counterSource(), own.receiver(), own.counterReceiver()};
    }
}
