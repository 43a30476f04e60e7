package dev.resistivity.internal.domain.survey;

/**
 * What a field file says of one reading. NaN stands for what it leaves out.
 *
 * @param resistance ohm, signed
 * @param relativeError a fraction of the resistance
 * @param flag empty, or the reading's flaw, such as {@code zero-current} or {@code repeated-electrode}
 */
public record Observation(double resistance, double relativeError, String flag) {
    public static final Observation NONE = new Observation(Double.NaN, Double.NaN, "");
    public static final String REPEATED = "repeated-electrode";

    public Observation flagged(String flaw) {
        return new Observation(resistance, relativeError, flaw);
    }
}
