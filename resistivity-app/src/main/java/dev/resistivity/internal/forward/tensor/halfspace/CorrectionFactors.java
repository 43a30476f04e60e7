package dev.resistivity.internal.forward.tensor.halfspace;

import dev.resistivity.internal.forward.PoleWeights;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Pairs;
import java.util.List;

/**
 * The half-space correction of one grid. It depends on the geometry alone.
 *
 * @param uniform per measurement, the best value for a uniform isotropic earth of 1 ohm m; empty on flat ground
 * @param errors per measurement, the relative error that iteration left in the weights
 * @param outcome of the solves behind the weights
 */
public record CorrectionFactors(PoleWeights weights, double[] uniform, double[] errors, Outcome outcome) {
    /** For a grid that gives no readings. */
    public static final CorrectionFactors NONE = new CorrectionFactors(
            new PoleWeights(Pairs.of(List.of()), new double[0]),
            new double[0],
            new double[0],
            new Outcome(Outcome.Status.CONVERGED, 0, 0));
}
