package dev.resistivity.internal.io.survey.ertlab;

import dev.resistivity.internal.domain.survey.IpKind;
import dev.resistivity.internal.io.survey.common.Decay;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Quantity;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;

/** The measured columns of an ERTLab file: a resistance with decay windows, or with a phase at one or more frequencies. */
final class ErtLabValues {
    private static final Pattern MESSAGE = Pattern.compile("\\* \\* [^*]+ \\* \\*");

    /** Amplitude, its spread, phase, its spread, and current. */
    private static final int COLUMNS_PER_FREQUENCY = 5;

    private final Draft draft;
    private final Quantity quantity;
    private final int value;
    private final int voltage;
    private final int current;
    private int spread;
    private int phase = -1;
    private int phaseSpread = -1;
    private boolean isImaginary;
    private final boolean isSpectral;
    private final List<Integer> windows = new ArrayList<>();
    private final List<Integer> windowSpreads = new ArrayList<>();
    private final Decay decay;
    private final boolean windowsInOhms;

    ErtLabValues(ErtLabKeys keys, Draft draft) {
        this.draft = draft;
        quantity = keys.number("data_appres", 1) == 2 ? Quantity.APPARENT_RESISTIVITY : Quantity.RESISTANCE;
        value = keys.column("data_res_col");
        spread = keys.column("data_std_res_col");
        voltage = keys.column("data_amp_col");
        current = keys.column("data_i_curr_col");
        // The instrument writes windows as V / I, unless it was told to show chargeabilities.
        windowsInOhms = keys.has("tfrequ") && !keys.has("tchrg");
        List<Double> widths = new ArrayList<>();
        isSpectral = keys.has("data_num_freq");
        if (isSpectral) {
            findFrequency(keys.columns("data_ip_wind_col"));
        } else if (keys.has("ffrequ")) {
            phase = keys.column("data_ip_wind_col");
            phaseSpread = keys.column("data_std_ip_col");
            isImaginary = !keys.has("fanphs");
        } else {
            for (int n = 1; keys.column(n == 1 ? "data_ip_wind_col" : "data_ip_win" + n + "_col") >= 0; n++) {
                windows.add(keys.column(n == 1 ? "data_ip_wind_col" : "data_ip_win" + n + "_col"));
                windowSpreads.add(keys.column("data_std_ip" + (n == 1 ? "" : n) + "_col"));
                widths.add(keys.number((n < 10 ? "tw0" : "tw") + n, 1));
            }
        }
        decay = new Decay(widths);
        if (!windows.isEmpty()) {
            double scale = keys.number("data_ip_scale", 1000);
            draft.ipKind = windowsInOhms || scale == 1000
                    ? IpKind.CHARGEABILITY
                    : new IpKind("Chargeability", scale == 1 ? "V/V" : scale == 100 ? "%" : "unknown", "");
            draft.notes.add(decay.note() + (windowsInOhms ? "; they are in ohm, and were divided by R" : ""));
        } else if (phase >= 0) {
            draft.notes.add("the phases' signs were turned, so that a lag is positive");
        }
    }

    /** Each frequency has an amplitude, its spread, a phase and its spread. The header names one amplitude. */
    private void findFrequency(int[] phases) {
        draft.notes.add("of " + phases.length + " frequencies, only that of column " + (value + 1)
                + " (#data_res_col) was read");
        if (Arrays.stream(phases).anyMatch(column -> column == value + 2)) {
            spread = value + 1;
            phase = value + 2;
            phaseSpread = value + 3;
        }
    }

    /** One frequency may fail while the next is measured. */
    private static Row withFailedFrequencies(Row row) {
        String text = MESSAGE.matcher(String.join(" ", row.cells())).replaceAll("nan ".repeat(COLUMNS_PER_FREQUENCY));
        return new Row(row.source(), row.line(), Rows.split(text, false));
    }

    /** A message, such as "* * TX Resist. out of range * *", stands in place of the values of a reading that failed. */
    void read(Row written) {
        Row row = isSpectral ? withFailedFrequencies(written) : written;
        int numbers = row.valueCount();
        IntToDoubleFunction cell =
                i -> i < 0 || (i >= numbers && numbers < row.size()) ? Double.NaN : row.value(i, "column " + (i + 1));
        double r = cell.applyAsDouble(value);
        if (isImaginary && phase >= 0) {
            double ratio = cell.applyAsDouble(phase) / r;
            draft.set(Quantity.IP, -1000 * Math.atan(ratio));
            r *= Math.hypot(1, ratio);
        } else if (phase >= 0) {
            draft.set(Quantity.IP, -cell.applyAsDouble(phase));
            draft.set(Quantity.IP_ERROR, cell.applyAsDouble(phaseSpread));
        } else if (!windows.isEmpty()) {
            double scale = windowsInOhms ? 1000 / r : 1;
            draft.set(Quantity.IP, scale * decay.mean(i -> cell.applyAsDouble(windows.get(i))));
            draft.set(Quantity.IP_ERROR, scale * decay.mean(i -> cell.applyAsDouble(windowSpreads.get(i))));
        }
        draft.set(quantity, r);
        draft.set(Quantity.STACK_ERROR, cell.applyAsDouble(spread) / r);
        draft.set(Quantity.VOLTAGE, cell.applyAsDouble(voltage));
        draft.set(Quantity.CURRENT, cell.applyAsDouble(current) / 1000);
    }
}
