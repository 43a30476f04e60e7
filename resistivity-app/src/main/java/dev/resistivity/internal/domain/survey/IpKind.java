package dev.resistivity.internal.domain.survey;

import java.util.Locale;

/**
 * What a survey's induced-polarization values are. Polarizable ground gives positive ones, so a phase is the lag of
 * the voltage: the complex resistivity's phase with its sign turned, as pyGIMLi keeps it.
 *
 * @param timing Res2DInv's line of delay and integration time, or empty
 */
public record IpKind(String quantity, String unit, String timing) {
    public static final IpKind PHASE = new IpKind("Phase Angle", "mrad", "");
    public static final IpKind CHARGEABILITY = new IpKind("Chargeability", "mV/V", "");

    public boolean isPhase() {
        return unit.equalsIgnoreCase("mrad");
    }

    /** The unit's size in radians or V/V. NaN for one that has none, such as the milliseconds of an integral. */
    public double scale() {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "mrad", "mv/v", "promille" -> 1e-3;
            case "%", "percent" -> 1e-2;
            case "v/v" -> 1;
            default -> Double.NaN;
        };
    }
}
