package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.SimulatedReading;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.SurveyData;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.TreeMap;

/** A result's readings as columns, in the survey's order. NaN stands for a value that does not exist. */
public final class ReadingColumns {
    /** A column's name in files, the significant digits that it is written with, and whether it always is. */
    public enum Column {
        FACTOR("k_m", 9, true),
        RESISTANCE("resistance_ohm", 9, true),
        APPARENT("rhoa_ohm_m", 9, true),
        ERROR("relative_error", 6, true),
        FLAT_FACTOR("k_flat_m", 9, false),
        CHARGEABILITY("chargeability", 6, false),
        VOLTAGE("voltage_V", 9, false),
        NOISY("noisy_ohm", 9, false),
        ANOMALY("anomaly", 6, false),
        OBSERVED("observed_ohm", 9, false),
        MISFIT("misfit", 6, false),
        PHASE("phase_mrad", 6, false),
        CHARGEABILITY_ERROR("chargeability_error", 3, false),
        PHASE_ERROR("phase_mrad_error", 3, false),
        ANOMALY_ERROR("anomaly_error", 3, false);

        public final String label;
        public final int digits;
        public final boolean always;

        Column(String label, int digits, boolean always) {
            this.label = label;
            this.digits = digits;
            this.always = always;
        }
    }

    private final double[][] values;
    private final boolean[] present = new boolean[Column.values().length];
    private final String[] flags;
    private final Map<String, Integer> flagCounts = new TreeMap<>();

    public ReadingColumns(Result result) {
        this(result.model().survey(), result.readings());
    }

    public ReadingColumns(SurveyData survey, List<SimulatedReading> readings) {
        int count = readings.size();
        values = new double[present.length][count];
        flags = new String[count];
        Map<String, String> merged = new HashMap<>();
        for (int i = 0; i < count; i++) {
            SimulatedReading r = readings.get(i);
            Observation observed = survey.observations().get(i);
            set(Column.FACTOR, i, r.factor());
            set(Column.RESISTANCE, i, r.resistance());
            set(Column.APPARENT, i, r.apparentResistivity());
            set(Column.ERROR, i, r.relativeError());
            set(Column.FLAT_FACTOR, i, r.flatFactor());
            set(Column.CHARGEABILITY, i, r.chargeability().value());
            set(Column.CHARGEABILITY_ERROR, i, r.chargeability().error());
            set(Column.PHASE, i, r.phase().value());
            set(Column.PHASE_ERROR, i, r.phase().error());
            set(Column.VOLTAGE, i, r.voltage());
            set(Column.NOISY, i, r.noisy());
            set(Column.ANOMALY, i, r.anomaly().value());
            set(Column.ANOMALY_ERROR, i, r.anomaly().error());
            set(Column.OBSERVED, i, observed.resistance());
            set(Column.MISFIT, i, r.resistance() / observed.resistance() - 1);
            flags[i] = r.flag().isEmpty() && observed.flag().isEmpty()
                    ? ""
                    : tally(r.flag() + " " + observed.flag(), merged);
        }
        present[index(Column.MISFIT)] = present[index(Column.OBSERVED)];
    }

    @SuppressWarnings("EnumOrdinal") // A million rows are read by column.
    private static int index(Column column) {
        return column.ordinal();
    }

    /** An error estimate may be infinite; any other infinity is a division by zero. */
    private void set(Column column, int row, double value) {
        boolean exists = column == Column.ERROR ? !Double.isNaN(value) : Double.isFinite(value);
        values[index(column)][row] = exists ? value : Double.NaN;
        present[index(column)] |= exists;
    }

    /** Counts the distinct words, and joins them. Equal results share one string. */
    private String tally(String words, Map<String, String> known) {
        List<String> distinct = new ArrayList<>();
        for (StringTokenizer each = new StringTokenizer(words, " "); each.hasMoreTokens(); ) {
            String flag = each.nextToken();
            if (!distinct.contains(flag)) {
                distinct.add(flag);
                flagCounts.put(flag, flagCounts.getOrDefault(flag, 0) + 1);
            }
        }
        String joined = String.join(" ", distinct);
        String earlier = known.putIfAbsent(joined, joined);
        return earlier == null ? joined : earlier;
    }

    public int count() {
        return flags.length;
    }

    /** Whether the column applies to this result. */
    public boolean has(Column column) {
        return column.always || present[index(column)];
    }

    /** Not a copy. */
    public double[] values(Column column) {
        return values[index(column)];
    }

    /** The flags of the simulation and of the survey file, joined by a space. */
    public String flag(int row) {
        return flags[row];
    }

    /** How many readings carry each flag. */
    public Map<String, Integer> flagCounts() {
        return Collections.unmodifiableMap(flagCounts);
    }

    /** The root mean square of the misfits that exist, or NaN. */
    public double rmsMisfit() {
        double sum = 0;
        int count = 0;
        for (double misfit : values(Column.MISFIT)) {
            if (!Double.isNaN(misfit)) {
                sum += misfit * misfit;
                count++;
            }
        }
        return Math.sqrt(sum / count);
    }
}
