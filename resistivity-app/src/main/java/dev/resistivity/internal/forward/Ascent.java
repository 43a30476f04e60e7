package dev.resistivity.internal.forward;

import dev.resistivity.internal.forward.tensor.Level;
import dev.resistivity.internal.forward.tensor.halfspace.CorrectionFactors;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Solution;
import java.util.ArrayList;
import java.util.List;

/** One earth's calibrated readings on one level after another. */
public final class Ascent {
    /** Readings below this share of their largest pole potential are small differences of large numbers. */
    private static final double NEAR_NULL = 1e-3;

    /** The relative error that single precision may leave in a pole potential. */
    private static final double ROUNDING = 2e-7;

    private final Cascade cascade;
    private final List<double[]> series = new ArrayList<>();
    private final List<Solution> solutions = new ArrayList<>();
    private double[] noise = new double[0];
    private double[] largestPoles = new double[0];

    public Ascent(Cascade cascade) {
        this.cascade = cascade;
    }

    /** Solves the next level. */
    public Solution step(Level level, Coefficient conductivity, CorrectionFactors weights) {
        Solution solution = cascade.solve(level.problem(conductivity));
        Pairs pairs = weights.pairs();
        double[] poles = solution.values();
        double[] remainders = solution.errors();
        double[] readings = weights.readings(poles);
        noise = new double[readings.length];
        largestPoles = new double[readings.length];
        for (int m = 0; m < readings.length; m++) {
            largestPoles[m] = pairs.largestTerm(m, poles);
            noise[m] = Math.abs(weights.reading(m, remainders))
                    + weights.errors()[m] * Math.abs(readings[m])
                    + ROUNDING * largestPoles[m];
        }
        series.add(readings);
        solutions.add(solution);
        return solution;
    }

    /** Per level, the readings in ohm. */
    public List<double[]> series() {
        return List.copyOf(series);
    }

    public Solution solution(int level) {
        return solutions.get(level);
    }

    /** What iteration and rounding may have left in a reading on the last level, in ohm. */
    double noise(int measurement) {
        return noise[measurement];
    }

    boolean isNearNull(int measurement, double reading) {
        return Math.abs(reading) < NEAR_NULL * largestPoles[measurement];
    }
}
