package dev.resistivity.api;

import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.forward.Estimate;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.Results;
import dev.resistivity.internal.io.report.ReadingColumns;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** One model's readings, in the survey's order. A reading that uses an electrode twice is NaN. Immutable. */
public final class Prediction {
    private final double[] resistances;
    private final double[] errors;
    private final boolean[] nearNull;
    private final double worstError;
    private final boolean converged;
    private final Map<String, double[]> columns = new LinkedHashMap<>();
    private final Optional<String> shortfall;

    Prediction(SurveyData survey, Results.Rows rows) {
        ReadingColumns table = new ReadingColumns(survey, rows.readings());
        for (ReadingColumns.Column column : ReadingColumns.Column.values()) {
            if (table.has(column)) {
                columns.put(column.label, table.values(column));
            }
        }
        resistances = table.values(ReadingColumns.Column.RESISTANCE);
        errors = table.values(ReadingColumns.Column.ERROR);
        nearNull = new boolean[resistances.length];
        for (int row = 0; row < nearNull.length; row++) {
            nearNull[row] = rows.readings().get(row).isNearNull();
        }
        worstError = rows.worstError();
        shortfall = rows.shortfall();
        converged = rows.converged();
    }

    Prediction(Measurements measurements, Estimate estimate) {
        resistances = measurements.perReading(estimate.resistances());
        errors = measurements.perReading(estimate.relativeErrors());
        nearNull = new boolean[resistances.length];
        for (int m = 0; m < estimate.nearNull().length; m++) {
            nearNull[measurements.row(m)] = estimate.nearNull()[m];
        }
        worstError = estimate.worst();
        converged = estimate.converged();
        columns.put(ReadingColumns.Column.RESISTANCE.label, resistances);
        columns.put(ReadingColumns.Column.ERROR.label, errors);
        shortfall = Optional.empty();
    }

    /** Voltage over current, in ohm and signed. */
    public double[] resistances() {
        return resistances.clone();
    }

    /** Estimates of |computed / true − 1| for this model, from grids, boundary and iteration together. */
    public double[] relativeErrors() {
        return errors.clone();
    }

    /** Whether geometry cancels each reading to below a thousandth of its largest pole potential. */
    public boolean[] nearNull() {
        return nearNull.clone();
    }

    /** The largest estimate among the readings that are not near-null, or NaN. If it is too large, prepare anew. */
    public double worstError() {
        return worstError;
    }

    /**
     * The computed columns of {@code data.csv}, by their names. {@link Simulator#simulate} gives all that a run would;
     * a prepared simulation gives {@code resistance_ohm} and {@code relative_error}.
     */
    public Map<String, double[]> columns() {
        Map<String, double[]> copies = new LinkedHashMap<>();
        columns.forEach((name, values) -> copies.put(name, values.clone()));
        return copies;
    }

    /** Why {@link Simulator#simulate} fell short of the accuracy, if it did. On frozen meshes, see {@link #worstError}. */
    public Optional<String> shortfall() {
        return shortfall;
    }

    /** Whether the solver met its tolerance. */
    public boolean converged() {
        return converged;
    }
}
