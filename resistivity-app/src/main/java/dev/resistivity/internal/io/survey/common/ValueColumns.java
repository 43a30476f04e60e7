package dev.resistivity.internal.io.survey.common;

import static dev.resistivity.internal.domain.InputException.quote;

import dev.resistivity.internal.domain.survey.IpKind;
import dev.resistivity.internal.io.survey.rows.Header;
import dev.resistivity.internal.io.survey.rows.Header.Column;
import dev.resistivity.internal.io.survey.rows.Heading;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.text.Numbers;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Where a file with named columns keeps its measured values. */
public final class ValueColumns {
    private static final Set<String> HARMLESS = Set.of("near-null", "inaccurate", "ok", "0", "false");

    private static final Map<String, Double> ANGLES = Map.of("mrad", 1.0, "rad", 1000.0, "deg", Math.toRadians(1000));

    private final Header header;
    private final Map<Quantity, Column> columns = new EnumMap<>(Quantity.class);
    private final List<Column> windows = new ArrayList<>();
    private @Nullable Decay decay;
    private @Nullable Column valid;
    private @Nullable Column flag;
    private @Nullable Column hasIp;
    private boolean sawInaccurate;
    private IpKind ipKind = IpKind.PHASE;

    public ValueColumns(Header header) {
        this.header = header;
    }

    /**
     * The names of the unified format and their spelt-out kin, in SI units unless they say otherwise.
     *
     * @param std what a column of that name holds, where it has no unit
     */
    public static ValueColumns usual(Header header, Quantity std) {
        ValueColumns columns = new ValueColumns(header)
                .with(
                        Quantity.RESISTANCE,
                        1,
                        "noisy",
                        "r",
                        "resistance",
                        "resist",
                        "transferresistance",
                        "observed",
                        "imp")
                .with(
                        Quantity.APPARENT_RESISTIVITY,
                        1,
                        "rhoa",
                        "ρa",
                        "ra",
                        "apparentresistivity",
                        "appres",
                        "app",
                        "resistivity",
                        "rs",
                        "rhos")
                .with(Quantity.FACTOR, 1, "k", "geometricfactor")
                .with(Quantity.VOLTAGE, 1, "u", "v", "voltage", "vmn")
                .with(Quantity.CURRENT, 1, "i", "current", "iab")
                .with(Quantity.STACK_ERROR, 1, "stackerr");
        // In our own data.csv the errors are the simulation's, which say nothing of noise.
        boolean simulated = header.has("k") && header.has("flag") && header.has("relativeerror");
        if (!simulated) {
            columns.withError(Quantity.RELATIVE_ERROR, "err", "error", "relativeerror");
        }
        columns.withError(std, "std").withError(Quantity.ABSOLUTE_ERROR, "sd", "stdev", "reserror");
        columns.findIp(simulated);
        columns.valid = header.find("valid");
        columns.flag = header.find("flag");
        columns.hasIp = header.find("hasip");
        return columns;
    }

    /** The unit, if there is one, says whether an error is relative or absolute. */
    private ValueColumns withError(Quantity usual, String... names) {
        Column error = header.find(names);
        if (error == null || error.unit().isEmpty()) {
            return with(usual, 1, names);
        }
        boolean inOhms = Quantity.ABSOLUTE_ERROR.units().containsKey(error.unit());
        return with(inOhms ? Quantity.ABSOLUTE_ERROR : Quantity.RELATIVE_ERROR, 1, names);
    }

    /** Phases become milliradians. A simulation's is that of the complex resistivity, so its sign is turned. */
    private void findIp(boolean simulated) {
        Column ip = header.find("ip", "phase", "phi", "chargeability");
        if (ip == null) {
            return;
        }
        String name = Heading.of(ip.title()).name();
        double scale = 1;
        if (ANGLES.containsKey(ip.unit()) || name.equals("phase") || name.equals("phi")) {
            scale = header.require(header.find(ANGLES, 1, name), name).scale();
        } else if (!ip.unit().isEmpty()) {
            ipKind = ip.unit().equals("mv/v") ? IpKind.CHARGEABILITY : new IpKind("Chargeability", ip.unit(), "");
        } else if (name.equals("chargeability")) {
            ipKind = simulated ? IpKind.CHARGEABILITY : new IpKind("Chargeability", "V/V", "");
            scale = simulated ? 1000 : 1;
        }
        columns.put(
                Quantity.IP,
                new Column(ip.index(), ip.title(), ip.unit(), simulated && ipKind.isPhase() ? -scale : scale));
        Map<String, Double> units = ipKind.isPhase() ? ANGLES : Map.of(ip.unit(), 1.0);
        Column error = header.find(units, scale, "iperr", "phierr");
        if (error != null) {
            columns.put(Quantity.IP_ERROR, error);
        }
    }

    /** Looks for a quantity under more names, unless it has been found. */
    public ValueColumns with(Quantity quantity, double usualUnit, String... names) {
        Column column = has(quantity) ? null : header.find(quantity.units(), usualUnit, names);
        if (column != null) {
            columns.put(quantity, column);
        }
        return this;
    }

    /** Failing any other value, takes a column named rho or res for what its unit says. */
    public ValueColumns withAmbiguous() {
        boolean known = has(Quantity.RESISTANCE)
                || has(Quantity.APPARENT_RESISTIVITY)
                || (has(Quantity.VOLTAGE) && has(Quantity.CURRENT));
        Column rho = known ? null : header.find("rho", "res");
        if (rho == null) {
            return this;
        } else if (rho.unit().isEmpty()) {
            throw header.row()
                    .error(
                            quote(rho.title())
                                    + " is ambiguous; name the column r for resistances in ohm, or rhoa for apparent resistivities");
        }
        boolean inOhms = Quantity.RESISTANCE.units().containsKey(rho.unit());
        return with(inOhms ? Quantity.RESISTANCE : Quantity.APPARENT_RESISTIVITY, 1, "rho", "res");
    }

    /**
     * Takes the columns IP1, IP2 and so on as the windows of a decay, whose mean is the chargeability.
     *
     * @param usualUnit in mV/V
     * @param decayOf the widths of so many windows
     */
    public ValueColumns withWindows(double usualUnit, IntFunction<Decay> decayOf, Draft draft) {
        for (int n = 1; header.has("ip" + n); n++) {
            windows.add(header.require(header.find(Map.of("%", 10.0, "mv/v", 1.0), usualUnit, "ip" + n), "IP" + n));
        }
        if (!windows.isEmpty()) {
            decay = decayOf.apply(windows.size());
            ipKind = IpKind.CHARGEABILITY;
            draft.notes.add(decay.note());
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
    public IpKind ipKind() {
        return ipKind;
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
        if (decay != null) {
            draft.set(
                    Quantity.IP,
                    decay.mean(i -> row.isMissing(windows.get(i).index())
                            ? Double.NaN
                            : windows.get(i).value(row)));
        }
        if (hasIp != null && !row.flag(hasIp.index(), hasIp.title())) {
            draft.set(Quantity.IP, Double.NaN);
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
