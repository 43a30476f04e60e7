package dev.resistivity.internal.io.survey.ubc;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Quantity;
import dev.resistivity.internal.io.survey.rows.Opening;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;
import dev.resistivity.internal.io.text.Numbers;
import org.jspecify.annotations.Nullable;

/** UBC-GIF DCIP3D observations: each source, then its receivers. A pole repeats its partner's position. */
public final class UbcReader {
    private UbcReader() {}

    static boolean isSource(Row row) {
        int width = row.width();
        return (width == 5 || width == 7) && Numbers.parse(row.cells().get(width - 1)) % 1 == 0;
    }

    public static boolean recognises(Opening opening) {
        return opening.listsOthers()
                && !(opening.width(0) == 1 && opening.width(1) >= 5 && opening.cell(1, 0) == 1)
                && opening.first().stream()
                        .limit(3)
                        .filter(row -> row.width() >= 5)
                        .limit(1)
                        .anyMatch(UbcReader::isSource);
    }

    public static Draft read(Rows rows) {
        Draft draft = new Draft(rows.source(), "UBC DCIP3D");
        Row totals = null;
        boolean ip = false;
        Row row = rows.next("the first source");
        for (; !isSource(row); row = rows.next("the first source")) {
            ip |= row.says("iptype");
            totals = row.width() == 3 && row.size() == 3 ? row : totals;
        }
        int axes = row.width() / 2;
        checkLength(rows.after(row.line() - 1));
        int sources = 0;
        for (Row source = row; source != null; source = rows.poll()) {
            if (source.isCaption() && source.says("iptype")) {
                ip = true;
            } else {
                readSource(rows, source, axes, ip, draft);
                sources++;
            }
        }
        if (draft.readingCount() == 0) {
            throw rows.source().cutOff("the first receiver");
        }
        checkTotals(totals, sources, draft);
        if (ip) {
            draft.notes.add("the values after IPTYPE are IP data, not resistances, and were left out");
        }
        draft.hasElevations = axes == 3;
        draft.numberByPosition();
        return draft;
    }

    /** Sums the sources' counts without parsing their receivers, so that too many are refused at once. */
    private static void checkLength(Rows rows) {
        long readings = 0;
        Row source = rows.source().lineCount() > Limits.READINGS ? rows.poll() : null;
        for (; source != null && isSource(source); source = rows.poll()) {
            int count = source.count(source.width() - 1, "receivers", Limits.READINGS);
            readings += count;
            if (readings > Limits.READINGS) {
                throw source.error("more readings than the limit of " + Limits.READINGS + "; split the survey");
            }
            rows.skip(count);
        }
    }

    private static void readSource(Rows rows, Row source, int axes, boolean ip, Draft draft) {
        source.expect(2 * axes + 1, "a source: A, B and the number of its receivers");
        int a = electrode(source, 0, axes, draft);
        int b = electrode(source, axes, axes, draft);
        int count = source.count(2 * axes, "receivers", Limits.READINGS);
        int width = 0;
        for (int i = 0; i < count; i++) {
            Row row = rows.next("receiver", i, count);
            width = i == 0 ? Math.max(2 * axes, Math.min(row.size(), 2 * axes + 2)) : width;
            row.expect(width, "a receiver: M, N and perhaps a value and its error");
            int m = electrode(row, 0, axes, draft);
            int n = electrode(row, axes, axes, draft);
            draft.add(row, a, b == a ? 0 : b, m, n == m ? 0 : n);
            if (!ip && width > 2 * axes) {
                draft.set(Quantity.RESISTANCE, row.value(2 * axes, "the value"));
            }
            if (!ip && width > 2 * axes + 1) {
                draft.set(Quantity.ABSOLUTE_ERROR, row.value(2 * axes + 1, "the standard deviation"));
            }
        }
    }

    private static int electrode(Row row, int first, int axes, Draft draft) {
        return draft.electrodeAt(
                row,
                axes == 3
                        ? row.point(first)
                        : new Point(row.coordinate(first, "x"), row.coordinate(first + 1, "y"), 0));
    }

    /** Old files open with the number of sources, a dummy value and the number of readings. */
    private static void checkTotals(@Nullable Row totals, int sources, Draft draft) {
        if (totals != null
                && totals.number(0, "the number of sources") > sources
                && totals.number(2, "the number of readings") > draft.readingCount()) {
            throw draft.source.cutOff("the " + totals.cells().get(2) + " readings of line " + totals.line());
        }
    }
}
