package dev.resistivity.internal.forward;

/** What the gap between quadratic and cubic elements says, on triangles and tetrahedra alike. */
public final class OrderGap {
    /** The relative error that a factorisation in doubles may leave in a pole potential, on cells of any shape. */
    public static final double ROUNDING = 1e-11;

    private OrderGap() {}

    /**
     * Per reading, from its own relative gap g and the survey's root mean square one, since g may vanish by chance.
     *
     * @param outliers readings whose gaps say nothing about the others
     */
    public static double[] errors(double[] gaps, boolean[] outliers) {
        double squares = 0;
        int count = 0;
        for (int m = 0; m < gaps.length; m++) {
            if (!outliers[m] && Double.isFinite(gaps[m])) {
                squares += Math.min(gaps[m] * gaps[m], 0.01);
                count++;
            }
        }
        double common = Math.sqrt(squares / Math.max(count, 1));
        double[] errors = new double[gaps.length];
        for (int m = 0; m < errors.length; m++) {
            errors[m] = FittedConstants.OF_OWN_GAP * Math.abs(gaps[m]) + FittedConstants.OF_COMMON_GAP * common;
        }
        return errors;
    }

    /** Per measurement, how much it counts in choosing the cells to refine: its relative error, per ohm. */
    public static double[] weights(Estimate estimate) {
        double[] weights = new double[estimate.count()];
        for (int m = 0; m < weights.length; m++) {
            double size = Math.abs(estimate.resistances()[m]);
            double error = Math.min(estimate.budget().of(ErrorBudget.Term.DISCRETISATION, m), 1);
            weights[m] = estimate.nearNull()[m] || size == 0 ? 0 : error / size;
        }
        return weights;
    }

    /** The readings of 1 ohm m, with NaN for those that cannot be told from zero. */
    public static double[] uniform(Estimate estimate, Measurements measurements) {
        double[] uniform = estimate.resistances().clone();
        for (int m = 0; m < uniform.length; m++) {
            boolean isNull = estimate.relativeErrors()[m] > 0.5
                    || Math.abs(uniform[m]) <= 1e-3 * measurements.typicalResistance(m);
            uniform[m] = isNull ? Double.NaN : uniform[m];
        }
        return uniform;
    }
}
