package dev.resistivity.internal.io.survey.common;

import dev.resistivity.internal.io.survey.rows.Header;
import dev.resistivity.internal.io.survey.rows.Header.Column;
import dev.resistivity.internal.io.survey.rows.Heading;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.text.Numbers;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a file with named columns keeps its measured values. */
public final class ValueColumns {
    private static final Set<String> HARMLESS = Set.of("near-null", "inaccurate", "ok", "0", "false");

    private final Header header;
    private final Map<Quantity, Column> columns = new EnumMap<>(Quantity.class);
    private @Nullable Column valid;
    private @Nullable Column flag;
    private boolean sawInaccurate;

    public ValueColumns(Header header) {
        this.header = header;
    }

    /** The names of the unified format and their spelt-out kin, in SI units unless they say otherwise. */
    public static ValueColumns usual(Header header) {
        ValueColumns columns = new ValueColumns(header)
                .with(Quantity.RESISTANCE, 1, "noisy", "r", "resistance", "resist", "transferresistance", "observed")
                .with(
                        Quantity.APPARENT_RESISTIVITY,
                        1,
                        "rhoa",
                        "ra",
                        "apparentresistivity",
                        "appres",
                        "app",
                        "resistivity")
                .with(Quantity.FACTOR, 1, "k", "geometricfactor")
                .with(Quantity.VOLTAGE, 1, "u", "v", "voltage", "vmn")
                .with(Quantity.CURRENT, 1, "i", "current", "iab")
                .with(Quantity.IP, 1, "ip", "phase", "chargeability")
                .with(Quantity.IP_ERROR, 1, "iperr");
        String[] errors = {"err", "error", "relativeerror"};
        // In our own data.csv the relative error is the simulation's, which says nothing of noise.
        if (!(header.has("k") && header.has("flag") && header.has("relativeerror"))) {
            Column error = header.find(errors);
            boolean inOhms = error != null && Quantity.ABSOLUTE_ERROR.units().containsKey(error.unit());
            columns.with(inOhms ? Quantity.ABSOLUTE_ERROR : Quantity.RELATIVE_ERROR, 1, errors);
        }
        columns.valid = header.find("valid");
        columns.flag = header.find("flag");
        return columns.with(Quantity.ABSOLUTE_ERROR, 1, "sd", "std", "stdev", "reserror");
    }

    /** Looks for a quantity under more names, unless it has been found. */
    public ValueColumns with(Quantity quantity, double usualUnit, String... names) {
        Column column = has(quantity) ? null : header.find(quantity.units(), usualUnit, names);
        if (column != null) {
            columns.put(quantity, column);
        }
        return this;
    }

    public boolean has(Quantity quantity) {
        return columns.containsKey(quantity);
    }

    /** Which of several resistances in our own data.csv was taken. */
    public void noteChoice(List<String> notes) {
        if (header.has("noisy", "observed") && header.has("resistance")) {
            notes.add("the resistances are those of the column "
                    + (header.has("noisy") ? "noisy_ohm" : "resistance_ohm"));
        }
    }

    /** What the IP column's heading says of its values. */
    public Polarization.Kind ipKind() {
        Column ip = columns.get(Quantity.IP);
        if (ip == null || ip.unit().equals("mrad")) {
            return Polarization.PHASE;
        }
        if (ip.unit().isEmpty()) {
            boolean fraction = Heading.of(ip.title()).name().equals("chargeability");
            return fraction ? new Polarization.Kind("Chargeability", "V/V", "") : Polarization.PHASE;
        }
        return ip.unit().equals("mv/v") ? Polarization.CHARGEABILITY : new Polarization.Kind("IP", ip.unit(), "");
    }

    /** Gives the row's values to the reading last added. */
    public void read(Row row, Draft draft) {
        for (Map.Entry<Quantity, Column> entry : columns.entrySet()) {
            Column column = entry.getValue();
            String cell = row.text(column.index(), column.title());
            double percent = entry.getKey() == Quantity.RELATIVE_ERROR && cell.endsWith("%")
                    ? Numbers.parse(cell.substring(0, cell.length() - 1).strip())
                    : Double.NaN;
            draft.set(entry.getKey(), Double.isNaN(percent) ? column.value(row) : percent / 100);
        }
        if (valid != null && !row.flag(valid.index(), valid.title())) {
            draft.flag("marked-invalid");
        }
        if (flag != null && !row.isMissing(flag.index())) {
            readFlags(row.cells().get(flag.index()), draft);
        }
    }

    /** Our own data.csv joins words by spaces, and some of them describe the simulation, not the reading. */
    private void readFlags(String cell, Draft draft) {
        for (String word : cell.toLowerCase(Locale.ROOT).split(" +", -1)) {
            if (!HARMLESS.contains(word)) {
                draft.flag(Draft.FLAWS.contains(word) ? word : "marked-invalid");
            } else if (word.equals("inaccurate") && !sawInaccurate) {
                sawInaccurate = true;
                draft.notes.add("readings flagged inaccurate are kept, though their simulation missed its accuracy");
            }
        }
    }
}
