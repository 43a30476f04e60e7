package dev.resistivity.internal.forward.tensor.halfspace;

import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Pairs;

/**
 * The calibration of one grid: each reading is a weighted sum of its four pole potentials. It depends on the geometry
 * alone.
 *
 * @param terms four weights per measurement, signs included
 * @param uniform per measurement, the best value for a uniform isotropic earth of 1 ohm m; empty on flat ground
 * @param errors per measurement, the relative error that iteration left in the weights
 * @param outcome of the solves behind the weights
 */
public record CorrectionFactors(Pairs pairs, double[] terms, double[] uniform, double[] errors, Outcome outcome) {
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
    public double[] spread(double[] perReading) {
        double[] perPair = new double[pairs.size()];
        for (int t = 0; t < terms.length; t++) {
            int pair = pairs.pair(t / 4, t % 4);
            if (pair >= 0) {
                perPair[pair] += terms[t] * perReading[t / 4];
            }
        }
        return perPair;
    }
}
