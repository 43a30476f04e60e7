package dev.resistivity.ecmg.internal.single;

import dev.resistivity.ecmg.internal.single.load.Loads;
import dev.resistivity.solver.Measurement;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Request;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The pairs' values on one grid, and the iteration error that each may have. That depends on the measurements' sizes,
 * which are known only once every source is solved, so the grid before stands in for them until then.
 */
final class Measuring {
    /** A measurement has up to four terms, and the error of each is only an estimate. */
    private static final double SHARE = 1.0 / 6;

    private final Pairs pairs;
    private final double tolerance;
    private final double[] values;
    private final double[] errors;
    private final double[] allowed;

    /** The pairs of source s run from {@code starts[s]} to {@code starts[s + 1]}. */
    private final int[] starts;

    Measuring(Request request, int loads, @Nullable Measuring before) {
        this.pairs = request.pairs();
        this.tolerance = request.tolerance();
        this.values = new double[pairs.size()];
        this.errors = new double[pairs.size()];
        this.allowed = new double[pairs.size()];
        this.starts = new int[loads + 1];
        for (int pair = 0; pair < pairs.size(); pair++) {
            starts[pairs.source(pair) + 1]++;
        }
        for (int load = 0; load < loads; load++) {
            starts[load + 1] += starts[load];
        }
        Arrays.fill(allowed, Double.POSITIVE_INFINITY);
        for (int m = 0; before != null && m < pairs.measurementCount(); m++) {
            limit(m, pairs.scale(m, before.values));
        }
    }

    boolean isSource(int load) {
        return starts[load + 1] > starts[load];
    }

    void record(int source, Loads loads, double[] u, double[] error) {
        for (int pair = starts[source]; pair < starts[source + 1]; pair++) {
            values[pair] = loads.receive(pairs.receiver(pair), u);
            errors[pair] = loads.receive(pairs.receiver(pair), error);
        }
    }

    /** The largest ratio of error to allowance among a source's pairs. */
    double excess(int source) {
        double excess = 0;
        for (int pair = starts[source]; pair < starts[source + 1]; pair++) {
            excess = Math.max(excess, errors[pair] == 0 ? 0 : Math.abs(errors[pair]) / allowed[pair]);
        }
        return excess;
    }

    /** Returns whether all measurements meet the tolerance, and allows less to the pairs of those that do not. */
    boolean review() {
        boolean met = true;
        for (int m = 0; m < pairs.measurementCount(); m++) {
            double scale = pairs.scale(m, values);
            if (!(Math.abs(pairs.combine(m, errors)) <= 4 * SHARE * tolerance * scale)) {
                limit(m, scale / 2);
                met = false;
            }
        }
        return met;
    }

    private void limit(int measurement, double scale) {
        for (int term = 0; term < 4 && scale > 0; term++) {
            int pair = pairs.pair(measurement, term);
            if (pair != Measurement.NONE) {
                allowed[pair] = Math.min(allowed[pair], SHARE * tolerance * scale);
            }
        }
    }

    double[] values() {
        return values.clone();
    }

    double[] errors() {
        return errors.clone();
    }
}
