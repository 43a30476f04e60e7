package dev.resistivity.internal.inversion.fitting;

import java.util.function.Supplier;

/** Data as a function of some unknowns. */
public interface InverseProblem {
    /**
     * How unknowns fit the data.
     *
     * @param residuals observed minus predicted, in units of the error, per fitted reading
     * @param rms the misfit to tell of
     * @param derivative how fast the residuals fall as the unknowns rise; to be had only until the next fit
     */
    record Fit(double[] residuals, double rms, Supplier<LinearMap> derivative) {}

    Fit at(double[] unknowns);
}
