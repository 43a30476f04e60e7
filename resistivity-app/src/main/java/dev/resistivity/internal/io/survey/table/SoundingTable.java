package dev.resistivity.internal.io.survey.table;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Quantity;
import dev.resistivity.internal.io.survey.common.ValueColumns;
import dev.resistivity.internal.io.survey.rows.Header;
import dev.resistivity.internal.io.survey.rows.Header.Column;
import dev.resistivity.internal.io.survey.rows.Opening;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;
import dev.resistivity.internal.io.survey.rows.Source;
import dev.resistivity.internal.io.survey.rows.Table;
import dev.resistivity.internal.io.text.Numbers;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A sounding about x = 0: a row for each AB/2 and MN/2 of a Schlumberger array, or for each spacing a of a Wenner one. */
public final class SoundingTable {
    private static final String[] HALF_AB = {"abhalf", "ab2", "lhalf"};
    private static final String[] HALF_MN = {"mnhalf", "mn2"};
    private static final String[] WENNER = {"a", "spacing", "aspacing", "spacinga", "electrodespacing"};
    private static final String[] APPARENT = {
        "rho", "ρ", "roa", "pa", "rhoapp", "apprho", "resapp", "appresistivity", "apparentres", "resistivityapparent"
    };

    /** Without MN the array is the ideal one, whose MN is small. This MN / AB stands for it. */
    private static final double SHORT_MN = 0.05;

    private SoundingTable() {}

    public static boolean recognises(Opening opening) {
        return Table.find(opening.file().source(), SoundingTable::isNamed) != null;
    }

    private static boolean isNamed(Header header) {
        boolean values = header.has(APPARENT)
                || header.has(
                        "rhoa",
                        "ρa",
                        "ra",
                        "appres",
                        "apparentresistivity",
                        "resistivity",
                        "r",
                        "resistance",
                        "res",
                        "u",
                        "v");
        return !header.has("b", "m", "n", "c1", "x", "xa")
                && header.row().size() > 1
                && ((header.has(HALF_AB) && header.row().cells().stream().noneMatch(Numbers::isNumber))
                        || (values && (header.has("ab") || header.has(WENNER))));
    }

    public static Draft read(Rows rows) {
        Source source = rows.source();
        Table table = Objects.requireNonNull(Table.find(source, SoundingTable::isNamed));
        Header header = table.header();
        Column halfAb = half(header, HALF_AB, "ab");
        Column halfMn = half(header, HALF_MN, "mn");
        Column spread = halfAb != null ? halfAb : header.require(header.length(WENNER), "a");
        Draft draft = new Draft(source, halfAb != null ? "Schlumberger sounding" : "Wenner sounding");
        ValueColumns values = ValueColumns.usual(header, Quantity.ABSOLUTE_ERROR)
                .with(Quantity.APPARENT_RESISTIVITY, 1, APPARENT)
                .withAmbiguous();
        draft.ipKind = values.ipKind();
        if (halfAb != null && halfMn == null) {
            if (!values.has(Quantity.APPARENT_RESISTIVITY)
                    || values.has(Quantity.RESISTANCE)
                    || values.has(Quantity.CURRENT)
                    || values.has(Quantity.FACTOR)) {
                throw header.row().error("no column gives MN/2; add it, or keep only AB/2 and rhoa");
            }
            draft.notes.add("no column gives MN/2, so it was taken as " + SHORT_MN + " AB/2");
        }
        table.checkLength(Limits.READINGS, "readings");
        double inner = Double.NaN;
        int repeated = 0;
        for (Row row = table.poll(); row != null; row = table.poll()) {
            table.checkWidth(row);
            double outer = length(spread, row) * (halfAb == null ? 1.5 : 1);
            if (halfAb == null || halfMn == null) {
                inner = halfAb == null ? length(spread, row) / 2 : SHORT_MN * outer;
            } else if (!Double.isNaN(inner)
                    && row.text(halfMn.index(), halfMn.title()).isEmpty()) {
                repeated++;
            } else {
                inner = length(halfMn, row);
            }
            if (inner >= outer) {
                throw row.error("MN must be shorter than AB; check the two columns");
            }
            draft.add(
                    row, at(-outer, row, draft), at(outer, row, draft), at(-inner, row, draft), at(inner, row, draft));
            values.read(row, draft);
        }
        if (draft.readingCount() == 0) {
            throw source.cutOff("the first reading");
        } else if (repeated > 0) {
            draft.notes.add(repeated + " rows leave MN empty, and were given that of the row above");
        }
        long spreads = IntStream.range(0, draft.readingCount())
                .mapToObj(draft::reading)
                .distinct()
                .count();
        if (4 * spreads <= 3L * draft.readingCount()) {
            draft.notes.add("warning: the " + draft.readingCount() + " rows have only " + spreads
                    + " different spreads, and were all put at one place; give each sounding a file of its own,"
                    + " or a profile the columns xa, xb, xm and xn");
        }
        table.noteUnused(draft.notes);
        draft.numberByPosition();
        return draft;
    }

    /** A half-length, from its own column or from that of the whole. */
    private static @Nullable Column half(Header header, String[] names, String whole) {
        Column half = header.length(names);
        Column full = half == null ? header.length(whole) : null;
        return full == null ? half : new Column(full.index(), full.title(), full.unit(), full.scale() / 2);
    }

    private static double length(Column column, Row row) {
        return column.scale() * row.positive(column.index(), column.title());
    }

    private static int at(double x, Row row, Draft draft) {
        return draft.electrodeAt(row, new Point(x, 0, 0));
    }
}
