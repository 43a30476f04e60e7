package dev.resistivity.internal.domain.survey;

/** A reading's chargeability or phase and its standard deviation, both in the kind's unit, or NaN. */
public record IpValue(IpKind kind, double value, double error) {
    public static final IpValue NONE = new IpValue(IpKind.PHASE, Double.NaN, Double.NaN);

    public boolean isPresent() {
        return !Double.isNaN(value);
    }
}
