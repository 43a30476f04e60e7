package dev.resistivity.internal.io.survey.common;

/**
 * A file's induced-polarization values, one per reading, which conversion hands on unchanged.
 *
 * @param errors in the values' unit; NaN where there is none
 */
public record Polarization(Kind kind, double[] values, double[] errors) {
    /** The timing is Res2DInv's line of delay and integration time, or empty. */
    public record Kind(String quantity, String unit, String timing) {}

    public static final Kind PHASE = new Kind("Phase Angle", "mrad", "");
    public static final Kind CHARGEABILITY = new Kind("Chargeability", "mV/V", "");
    public static final Polarization NONE = new Polarization(PHASE, new double[0], new double[0]);

    public boolean isPresent() {
        return values.length > 0;
    }
}
