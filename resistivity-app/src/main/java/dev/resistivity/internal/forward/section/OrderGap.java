package dev.resistivity.internal.forward.section;

import dev.resistivity.internal.forward.FittedConstants;

/** The error of cubic elements, from their gap to quadratic ones. */
final class OrderGap {
    private OrderGap() {}

    /**
     * Per reading, from its own relative gap g and the survey's root mean square one, since g may vanish by chance.
     *
     * @param outliers readings whose gaps say nothing about the others
     */
    static double[] errors(double[] gaps, boolean[] outliers) {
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
            errors[m] = FittedConstants.OF_OWN_GAP * gaps[m] + FittedConstants.OF_COMMON_GAP * common;
        }
        return errors;
    }
}
