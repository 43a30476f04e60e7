package dev.resistivity.internal.io.survey;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** What a file may give for a reading, with the units that it may come in. */
enum Quantity {
    RESISTANCE(Map.of("ohm", 1.0, "ohms", 1.0, "v/a", 1.0, "mv/ma", 1.0, "kohm", 1e3, "mohm", 1e-3)),
    APPARENT_RESISTIVITY(Map.of("ohmm", 1.0, "ohmft", 0.3048)),
    FACTOR(Heading.LENGTHS),
    VOLTAGE(Map.of("v", 1.0, "mv", 1e-3, "uv", 1e-6)),
    CURRENT(Map.of("a", 1.0, "ma", 1e-3, "ua", 1e-6)),
    RELATIVE_ERROR(Map.of("%", 0.01, "percent", 0.01, "pct", 0.01)),
    ABSOLUTE_ERROR(Map.of("ohm", 1.0, "ohms", 1.0, "v/a", 1.0, "mohm", 1e-3)),
    /** In the unit that the file names. */
    IP(Map.of()),
    IP_ERROR(Map.of());

    @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
    private final Map<String, Double> units;

    Quantity(Map<String, Double> units) {
        this.units = units;
    }

    static boolean isUnit(String text) {
        return List.of("mrad", "mv/v", "ms", "s").contains(text)
                || Arrays.stream(values()).anyMatch(quantity -> quantity.units.containsKey(text));
    }

    /** The size in SI of each unit. */
    Map<String, Double> units() {
        return units;
    }
}
