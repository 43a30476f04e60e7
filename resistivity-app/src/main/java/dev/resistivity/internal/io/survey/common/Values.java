package dev.resistivity.internal.io.survey.common;

import dev.resistivity.internal.domain.survey.IpKind;
import dev.resistivity.internal.domain.survey.IpValue;
import dev.resistivity.internal.domain.survey.Observation;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/** The measured columns of a file, by reading, and the way from them to a resistance. */
public final class Values {
    private final Map<Quantity, double[]> columns = new EnumMap<>(Quantity.class);
    private final Set<Quantity> nonZero = EnumSet.noneOf(Quantity.class);
    private final Map<Integer, String> flags = new HashMap<>();

    public void set(Quantity quantity, int reading, double value) {
        double[] column = columns.getOrDefault(quantity, new double[0]);
        if (reading >= column.length) {
            int filled = column.length;
            column = Arrays.copyOf(column, 2 * reading + 16);
            Arrays.fill(column, filled, column.length, Double.NaN);
            columns.put(quantity, column);
        }
        column[reading] = Double.isFinite(value) ? value : Double.NaN;
        if (Math.abs(value) > 0) {
            nonZero.add(quantity);
        }
    }

    public void flag(int reading, String flag) {
        flags.put(reading, flag);
    }

    /** A column of zeros counts as absent: programs write one for each quantity that they know and lack. */
    public boolean has(Quantity quantity) {
        return nonZero.contains(quantity);
    }

    public double get(Quantity quantity, int reading) {
        double[] column = columns.get(quantity);
        return column == null || !has(quantity) || reading >= column.length ? Double.NaN : column[reading];
    }

    public boolean hasOnlyApparentResistivity() {
        return has(Quantity.APPARENT_RESISTIVITY) && !has(Quantity.RESISTANCE) && !hasVoltageAndCurrent();
    }

    public boolean isMeasured() {
        return has(Quantity.RESISTANCE) || has(Quantity.APPARENT_RESISTIVITY) || hasVoltageAndCurrent();
    }

    private boolean hasVoltageAndCurrent() {
        return has(Quantity.VOLTAGE)
                && (has(Quantity.CURRENT)
                        || (columns.containsKey(Quantity.CURRENT) && !has(Quantity.APPARENT_RESISTIVITY)));
    }

    /** Takes R as given, else V / I, else ρa / k with the file's own k, else with the flat-earth one. */
    public Observation observe(int reading, boolean sound, IntToDoubleFunction flatFactor, IpKind ipKind) {
        double current = get(Quantity.CURRENT, reading);
        double apparent = get(Quantity.APPARENT_RESISTIVITY, reading);
        boolean noCurrent =
                current == 0 || (!has(Quantity.CURRENT) && !has(Quantity.RESISTANCE) && hasVoltageAndCurrent());
        double resistance = get(Quantity.RESISTANCE, reading);
        if (Double.isNaN(resistance)) {
            resistance = get(Quantity.VOLTAGE, reading) / current;
        }
        if (Double.isNaN(resistance) && !Double.isNaN(apparent)) {
            double factor = get(Quantity.FACTOR, reading);
            resistance = apparent / (Math.abs(factor) > 0 ? factor : flatFactor.applyAsDouble(reading));
        }
        if (noCurrent || !Double.isFinite(resistance)) {
            resistance = Double.NaN;
        }
        String flag = flags.isEmpty() ? "" : flags.getOrDefault(reading, "");
        if (!sound) {
            flag = Observation.REPEATED;
        } else if (noCurrent) {
            flag = "zero-current";
        } else if (flag.isEmpty() && Double.isNaN(resistance) && isMeasured()) {
            flag = Double.isNaN(apparent) ? "missing-value" : "no-geometric-factor";
        }
        double error = get(Quantity.RELATIVE_ERROR, reading);
        error = Math.abs(Double.isNaN(error) ? get(Quantity.ABSOLUTE_ERROR, reading) / resistance : error);
        double stack = Math.abs(get(Quantity.STACK_ERROR, reading));
        double voltage = get(Quantity.VOLTAGE, reading);
        double ip = get(Quantity.IP, reading);
        return new Observation(
                resistance,
                Double.isFinite(error) ? error : stack,
                flag,
                stack,
                Double.isNaN(voltage) ? resistance * current : voltage,
                Double.isNaN(ip) ? IpValue.NONE : new IpValue(ipKind, ip, Math.abs(get(Quantity.IP_ERROR, reading))));
    }
}
