package dev.resistivity.internal.domain.model;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How to invert.
 *
 * @param robust whether outliers are discounted, if the user says
 * @param cell the parameter cells' width among the electrodes, m; NaN to have it chosen
 * @param depth that the cells reach, m; NaN to have it chosen
 * @param grids the nested grids on which the iterations predict
 */
public record InversionPlan(
        Errors errors,
        Optional<Boolean> robust,
        int iterations,
        double cell,
        double depth,
        double verticalWeight,
        int grids,
        Constraints constraints) {
    public static final InversionPlan DEFAULT =
            new InversionPlan(Errors.UNSAID, Optional.empty(), 20, Double.NaN, Double.NaN, 1, 2, Constraints.NONE);

    /**
     * The measurement errors that the user gives for every reading.
     *
     * @param relative a fraction of the resistance
     * @param ip in the unit of the chargeabilities or phases
     * @param change a fraction of the ratio of a later survey's resistance to the first's
     */
    public record Errors(OptionalDouble relative, OptionalDouble ip, OptionalDouble change) {
        public static final Errors UNSAID =
                new Errors(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());
    }

    public InversionPlan withRobust(boolean discounts) {
        return new InversionPlan(
                errors, Optional.of(discounts), iterations, cell, depth, verticalWeight, grids, constraints);
    }

    public boolean isRobust() {
        return robust.orElse(true);
    }
}
