package dev.resistivity.internal.io.output;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.earth.LayeredEarth;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.result.DataFit;
import dev.resistivity.internal.domain.result.Recovered;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.io.vtk.VtkWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The files that only an inversion writes. */
public final class InversionTables {
    /** A pattern for the tables' names. */
    public static final String NAMES = "(model|fit)\\.csv";

    public static final String SERIES = "series.pvd";

    private static final List<String> AXES = List.of("x", "y", "z");

    /** Map coordinates need so many digits for millimetres, and numbers of readings to stay whole. */
    private static final int PLACE = 11;

    private static final int VALUE = 6;

    private record Column(String name, int digits, IntToDoubleFunction values) {}

    private InversionTables() {}

    /** Where a later survey's results lie, within the first's folder. */
    public static String folder(int step) {
        return "step-" + step;
    }

    /** {@code model.csv}: a row per cell, or per layer from the top down. */
    public static void model(Recovered model, OutputStream out) throws IOException {
        ParameterCells cells = model.cells();
        Terrain terrain = model.result().model().earth().terrain();
        List<Column> columns = new ArrayList<>();
        IntStream.range(0, 3)
                .forEach(axis -> columns.add(new Column(
                        AXES.get(axis) + "_m",
                        PLACE,
                        cell -> cells.centre(cell, terrain).along(axis))));
        IntStream.range(0, 3)
                .forEach(axis -> columns.add(new Column(
                        "d" + AXES.get(axis) + "_m",
                        VALUE,
                        cell -> cells.isUnbounded(axis, cell) ? Double.NaN : cells.width(axis, cell))));
        columns.add(column("resistivity_ohm_m", model.resistivity()));
        columns.add(column("coverage", model.coverage()));
        model.ip().ifPresent(ip -> columns.add(column("ip", ip.values())));
        model.ratio().ifPresent(ratio -> columns.add(column("ratio", ratio)));
        if (IntStream.range(0, cells.count()).anyMatch(cell -> model.fixed()[cell])) {
            columns.add(new Column("fixed", 1, cell -> model.fixed()[cell] ? 1 : 0));
        }
        int last = cells.count() - 1;
        if (model.isLayered()) {
            columns.add(new Column(
                    "top_depth_m", VALUE, cell -> model.equivalents().get(0).top(last - cell)));
            addRange(columns, model, "resistivity", "ohm_m", cell -> earth -> earth.resistivities()[last - cell]);
        }
        if (model.result().model().inversion().constraints().layers().isPresent()) {
            addRange(columns, model, "top_depth", "m", cell -> earth -> earth.top(last - cell));
            addRange(
                    columns,
                    model,
                    "dz",
                    "m",
                    cell -> earth -> cell == 0 ? Double.NaN : earth.thicknesses()[last - cell]);
            addRange(
                    columns,
                    model,
                    "conductance",
                    "s",
                    cell -> earth -> cell == 0 ? Double.NaN : earth.conductance(last - cell));
            addRange(
                    columns,
                    model,
                    "transverse_resistance",
                    "ohm_m2",
                    cell -> earth -> cell == 0 ? Double.NaN : earth.transverseResistance(last - cell));
        }
        write(columns, IntStream.rangeClosed(0, last).map(row -> model.isLayered() ? last - row : row), out);
    }

    private static void addRange(
            List<Column> columns,
            Recovered model,
            String name,
            String unit,
            IntFunction<ToDoubleFunction<LayeredEarth>> ofCell) {
        columns.add(new Column(
                name + "_low_" + unit,
                VALUE,
                cell -> model.range(ofCell.apply(cell)).low()));
        columns.add(new Column(
                name + "_high_" + unit,
                VALUE,
                cell -> model.range(ofCell.apply(cell)).high()));
    }

    /** {@code fit.csv}: a row per reading, as in {@code data.csv}. */
    public static void fit(Recovered model, OutputStream out) throws IOException {
        List<Reading> readings = model.result().model().survey().readings();
        DataFit fit = model.fit();
        List<Column> columns = new ArrayList<>(List.of(
                new Column("a", PLACE, row -> readings.get(row).a()),
                new Column("b", PLACE, row -> readings.get(row).b()),
                new Column("m", PLACE, row -> readings.get(row).m()),
                new Column("n", PLACE, row -> readings.get(row).n()),
                new Column("observed_over_predicted", VALUE, row -> fit.observed()[row] / fit.predicted()[row])));
        addFit(columns, "", fit);
        model.ip().ifPresent(ip -> {
            columns.add(column("ip_observed", ip.fit().observed()));
            columns.add(new Column(
                    "ip_predicted",
                    VALUE,
                    row -> Double.isNaN(fit.predicted()[row])
                            ? Double.NaN
                            : ip.fit().predicted()[row]));
            addFit(columns, "ip_", ip.fit());
        });
        write(columns, IntStream.range(0, readings.size()), out);
    }

    private static void addFit(List<Column> columns, String prefix, DataFit fit) {
        IntPredicate isLeftOut = row -> Double.isNaN(fit.residuals()[row]);
        columns.add(new Column(
                prefix + "measurement_error", VALUE, row -> isLeftOut.test(row) ? Double.NaN : fit.errors()[row]));
        columns.add(column(prefix + "residual", fit.residuals()));
        columns.add(new Column(
                prefix + "outlier",
                1,
                row -> isLeftOut.test(row) ? Double.NaN : fit.outliers().get(row) ? 1 : 0));
    }

    private static Column column(String name, double[] values) {
        return new Column(name, VALUE, row -> values[row]);
    }

    /** A value that is not finite is left empty. */
    private static void write(List<Column> columns, IntStream rows, OutputStream out) throws IOException {
        out.write((columns.stream().map(Column::name).collect(Collectors.joining(",")) + "\n")
                .getBytes(StandardCharsets.UTF_8));
        for (int row : rows.toArray()) {
            StringBuilder line = new StringBuilder();
            for (Column column : columns) {
                double value = column.values.applyAsDouble(row);
                (Double.isFinite(value) ? Digits.append(line, value, column.digits) : line).append(',');
            }
            line.setCharAt(line.length() - 1, '\n');
            out.write(line.toString().getBytes(StandardCharsets.UTF_8));
        }
    }

    /** The volumes of the first survey and of so many later ones, to step through. */
    public static void series(Recovered first, int later, OutputStream out) throws IOException {
        String name = VtkFiles.volume("fields", first.result().volume())
                .keySet()
                .iterator()
                .next();
        new VtkWriter(out)
                .series(IntStream.rangeClosed(0, later)
                        .mapToObj(step -> step == 0 ? name : folder(step) + "/" + name)
                        .toList());
    }
}
