package dev.resistivity.internal.io.survey;

/**
 * A file's induced-polarization values, one per reading, which conversion hands on unchanged.
 *
 * @param errors in the values' unit; NaN where there is none
 */
record Polarization(Kind kind, double[] values, double[] errors) {
    /** @param timing Res2DInv's line of delay and integration time, or empty */
    record Kind(String quantity, String unit, String timing) {}

    static final Kind PHASE = new Kind("Phase Angle", "mrad", "");
    static final Kind CHARGEABILITY = new Kind("Chargeability", "mV/V", "");
    static final Polarization NONE = new Polarization(PHASE, new double[0], new double[0]);

    boolean isPresent() {
        return values.length > 0;
    }
}
