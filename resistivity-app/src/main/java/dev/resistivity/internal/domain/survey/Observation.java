package dev.resistivity.internal.domain.survey;

/**
 * What a field file says of one reading. NaN stands for what it leaves out.
 *
 * @param resistance ohm, signed
 * @param relativeError a fraction of the resistance: the stated error, or failing that the stack error
 * @param flag empty, or the reading's flaw, such as {@code zero-current} or {@code repeated-electrode}
 * @param stackError the spread of the instrument's repeats, a fraction of the resistance
 * @param voltage volts between M and N
 */
public record Observation(
        double resistance, double relativeError, String flag, double stackError, double voltage, IpValue ip) {
    public static final Observation NONE = new Observation(Double.NaN, Double.NaN, "");
    public static final String REPEATED = "repeated-electrode";

    public Observation(double resistance, double relativeError, String flag) {
        this(resistance, relativeError, flag, Double.NaN, Double.NaN, IpValue.NONE);
    }

    /** Whether the error is more than the stack error, which says nothing of contacts or positions. */
    public boolean hasStatedError() {
        return !Double.isNaN(relativeError) && relativeError != stackError;
    }

    public boolean isUsable() {
        return flag.isEmpty() && !Double.isNaN(resistance);
    }

    public Observation flagged(String flaw) {
        return new Observation(resistance, relativeError, flaw, stackError, voltage, ip);
    }

    public Observation withError(double fraction) {
        return new Observation(resistance, fraction, flag, stackError, voltage, ip);
    }

    /** The same measurement with M and N exchanged. */
    public Observation negated() {
        return new Observation(-resistance, relativeError, flag, stackError, -voltage, ip);
    }
}
