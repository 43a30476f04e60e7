package dev.resistivity.internal.io.survey;

import static dev.resistivity.internal.domain.InputException.quote;

import dev.resistivity.internal.domain.InputException;
import java.util.Locale;

/** The survey formats that can be written. */
public enum OutputFormat {
    /** pyGIMLi and BERT. It holds any survey. */
    UNIFIED,
    /** Res2DInv's general array: measured readings along one straight line on the ground. */
    RES2DINV,
    /** UBC-GIF DCIP3D observations. */
    UBC,
    /** The protocol of R2 for a line along x, otherwise that of R3t, with an electrode table beside it. */
    PROTOCOL;

    public static OutputFormat named(String name) {
        for (OutputFormat format : values()) {
            if (format.name().equalsIgnoreCase(name)) {
                return format;
            }
        }
        throw new InputException(
                "the format " + quote(name) + " cannot be written; choose unified, res2dinv, ubc or protocol");
    }

    /** The name that users type. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
