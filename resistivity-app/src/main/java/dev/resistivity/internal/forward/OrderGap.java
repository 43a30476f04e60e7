package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.forward.simplex.Junctions;
import java.util.Arrays;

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

    /** The same for a mesh on which the gap understates the error so many times. */
    public static double[] errors(double[] gaps, boolean[] outliers, double slowness) {
        return Arrays.stream(errors(gaps, outliers))
                .map(error -> slowness * error)
                .toArray();
    }

    /** That factor, for some cells with their materials. */
    public static double slowness(int dimension, int[] cells, Material[] materials) {
        double[] conductivities = MaterialArrays.resistivities(materials);
        Arrays.setAll(conductivities, cell -> 1 / conductivities[cell]);
        return Junctions.slowness(dimension, cells, conductivities);
    }

    /** What would help if it is large, as a sentence to follow another. */
    public static String advice(double slowness) {
        return slowness > 2
                ? ". Two good conductors touch only along an edge, where no mesh settles the field; let them overlap, or part them"
                : "";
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
