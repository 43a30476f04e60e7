package dev.resistivity.internal.forward;

import dev.resistivity.solver.Pairs;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Each reading as a weighted sum of its four pole potentials.
 *
 * @param terms four weights per measurement, signs included
 */
public record PoleWeights(Pairs pairs, double[] terms) {
    /** A reading, or a change in it, from one value per pair. */
    public double reading(int measurement, double[] poles) {
        double sum = 0;
        for (int term = 0; term < 4; term++) {
            int pair = pairs.pair(measurement, term);
            sum += pair < 0 ? 0 : terms[4 * measurement + term] * poles[pair];
        }
        return sum;
    }

    public double[] readings(double[] poles) {
        double[] readings = new double[pairs.measurementCount()];
        for (int m = 0; m < readings.length; m++) {
            readings[m] = reading(m, poles);
        }
        return readings;
    }

    /** The transpose of {@link #readings}. */
    double[] spread(double[] perReading) {
        double[] perPair = new double[pairs.size()];
        for (int t = 0; t < terms.length; t++) {
            int pair = pairs.pair(t / 4, t % 4);
            if (pair >= 0) {
                perPair[pair] += terms[t] * perReading[t / 4];
            }
        }
        return perPair;
    }

    /** With each reading multiplied by a factor. */
    public PoleWeights times(IntToDoubleFunction factor) {
        double[] scaled = new double[terms.length];
        Arrays.setAll(scaled, t -> terms[t] * factor.applyAsDouble(t / 4));
        return new PoleWeights(pairs, scaled);
    }
}
