package dev.resistivity.internal.domain.result;

/**
 * One reading's results. NaN stands for a value that does not exist or was not asked for.
 *
 * @param factor the geometric factor k, m; numerical under terrain
 * @param flatFactor the flat-earth factor, given only under terrain
 * @param resistance ohm, signed
 * @param relativeError the estimate of |computed / true − 1|
 * @param chargeability the apparent one, a fraction
 * @param phase mrad
 * @param anomaly R / (R without the bodies) − 1
 * @param voltage V at the design's current
 * @param noisy the resistance with noise, ohm
 * @param flag empty, or flags joined by a space: {@code near-null}, {@code inaccurate}, or a flaw in the survey file
 */
public record SimulatedReading(
        double factor,
        double flatFactor,
        double resistance,
        double relativeError,
        Estimated chargeability,
        Estimated phase,
        Estimated anomaly,
        double voltage,
        double noisy,
        String flag) {
    /** A reading with nothing but its resistance. */
    public static SimulatedReading plain(double factor, double resistance, double relativeError, String flag) {
        double none = Double.NaN;
        return new SimulatedReading(
                factor,
                none,
                resistance,
                relativeError,
                Estimated.NONE,
                Estimated.NONE,
                Estimated.NONE,
                none,
                none,
                flag);
    }

    /** A value with its estimated absolute error. */
    public record Estimated(double value, double error) {
        public static final Estimated NONE = new Estimated(Double.NaN, Double.NaN);
    }

    public double apparentResistivity() {
        return factor * resistance;
    }

    /** Whether the reading is one that geometry cancels, and so is not held to the accuracy. */
    public boolean isNearNull() {
        return flag.endsWith("near-null");
    }
}
