package dev.resistivity.internal.io.output;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.io.report.ReadingColumns;
import dev.resistivity.internal.io.report.ReadingColumns.Column;
import dev.resistivity.internal.io.text.Numbers;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** {@code data.csv}: one row per reading. */
final class DataTable {
    private DataTable() {}

    static void write(SurveyData survey, ReadingColumns readings, OutputStream out) throws IOException {
        List<Column> fixed = new ArrayList<>();
        List<Column> optional = new ArrayList<>();
        for (Column column : Column.values()) {
            if (readings.has(column)) {
                (column.always ? fixed : optional).add(column);
            }
        }
        StringBuilder text = new StringBuilder("a,b,m,n");
        names(text, fixed).append(",flag");
        names(text, optional).append('\n');
        for (int row = 0; row < readings.count(); row++) {
            Reading r = survey.readings().get(row);
            text.append(r.a()).append(',').append(r.b()).append(',');
            text.append(r.m()).append(',').append(r.n());
            numbers(text, readings, fixed, row).append(',').append(asText(readings.flag(row)));
            numbers(text, readings, optional, row).append('\n');
            if (text.length() > 1 << 15) {
                flush(text, out);
            }
        }
        flush(text, out);
    }

    /** The electrode table that the readers look for beside {@code data.csv}. */
    static void electrodes(SurveyData survey, Terrain terrain, OutputStream out) throws IOException {
        StringBuilder text = new StringBuilder("label,x,y,z,buried\n");
        for (int e = 1; e <= survey.electrodes().size(); e++) {
            Point p = survey.electrode(e);
            text.append(e)
                    .append(',')
                    .append(Numbers.text(p.x()))
                    .append(',')
                    .append(Numbers.text(p.y()))
                    .append(',')
                    .append(Numbers.text(p.z()));
            text.append(p.z() < terrain.elevation(p.x(), p.y()) ? ",1\n" : ",0\n");
        }
        flush(text, out);
    }

    private static StringBuilder names(StringBuilder text, List<Column> columns) {
        for (Column column : columns) {
            text.append(',').append(column.label);
        }
        return text;
    }

    private static StringBuilder numbers(StringBuilder text, ReadingColumns readings, List<Column> columns, int row) {
        for (Column column : columns) {
            double value = readings.values(column)[row];
            text.append(',');
            if (!Double.isNaN(value)) {
                Digits.append(text, value, column.digits);
            }
        }
        return text;
    }

    /** A field that stays one field, and that no spreadsheet takes for a formula. */
    static String asText(String field) {
        String safe = !field.isEmpty() && "=+-@\t\r\n".indexOf(field.charAt(0)) >= 0 ? "'" + field : field;
        for (int i = 0; i < safe.length(); i++) {
            if (",;\"\t\r\n".indexOf(safe.charAt(i)) >= 0) {
                return '"' + safe.replace("\"", "\"\"") + '"';
            }
        }
        return safe;
    }

    private static void flush(StringBuilder text, OutputStream out) throws IOException {
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        text.setLength(0);
    }
}
