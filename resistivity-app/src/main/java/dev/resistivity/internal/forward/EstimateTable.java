package dev.resistivity.internal.forward;

import dev.resistivity.solver.Outcome;
import java.util.EnumMap;
import java.util.Map;

/** A survey's estimate while parts fill it in. Each takes time in proportion to its own readings. For one thread. */
final class EstimateTable {
    final double[] resistances;
    final double[] relativeErrors;
    final boolean[] nearNull;

    private final double[] changes;
    private final Map<ErrorBudget.Term, double[]> terms = new EnumMap<>(ErrorBudget.Term.class);
    private Outcome.Status status;

    /** Starts as a copy. */
    EstimateTable(Estimate start) {
        resistances = start.resistances().clone();
        relativeErrors = start.relativeErrors().clone();
        nearNull = start.nearNull().clone();
        changes = start.changes().clone();
        start.budget().terms().forEach((term, values) -> terms.put(term, values.clone()));
        status = start.status();
    }

    /** Takes entry m of a part's estimate as entry {@code places[m]}, except where that is negative. */
    void put(Estimate part, int[] places) {
        for (int m = 0; m < places.length; m++) {
            if (places[m] >= 0) {
                nearNull[places[m]] = part.nearNull()[m];
                status = part.status().compareTo(status) > 0 ? part.status() : status;
            }
        }
        put(part.resistances(), places, resistances);
        put(part.relativeErrors(), places, relativeErrors);
        put(part.changes(), places, changes);
        Map<ErrorBudget.Term, double[]> own = part.budget().terms();
        own.keySet().forEach(term -> terms.computeIfAbsent(term, unused -> new double[resistances.length]));
        double[] none = new double[places.length];
        terms.forEach((term, values) -> put(own.getOrDefault(term, none), places, values));
    }

    static void put(double[] values, int[] places, double[] into) {
        for (int m = 0; m < places.length; m++) {
            if (places[m] >= 0) {
                into[places[m]] = values[m];
            }
        }
    }

    /** Nothing may be put afterwards. */
    Estimate finish() {
        return new Estimate(resistances, new ErrorBudget(terms), relativeErrors, changes, nearNull, status);
    }
}
