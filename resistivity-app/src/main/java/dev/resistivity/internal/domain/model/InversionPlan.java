package dev.resistivity.internal.domain.model;

import java.util.OptionalDouble;

/**
 * How to invert.
 *
 * @param error of every reading, a fraction; by default the file's own
 * @param cell the parameter cells' width among the electrodes, m; NaN to have it chosen
 * @param depth that the cells reach, m; NaN to have it chosen
 * @param grids the nested grids on which the iterations predict
 */
public record InversionPlan(
        OptionalDouble error,
        boolean robust,
        int iterations,
        double cell,
        double depth,
        double verticalWeight,
        int grids) {
    public static final InversionPlan DEFAULT =
            new InversionPlan(OptionalDouble.empty(), false, 20, Double.NaN, Double.NaN, 1, 2);
}
