package dev.resistivity.internal.io.survey.sting;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.IpKind;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Quantity;
import dev.resistivity.internal.io.survey.common.Remotes;
import dev.resistivity.internal.io.survey.rows.Header;
import dev.resistivity.internal.io.survey.rows.Heading;
import dev.resistivity.internal.io.survey.rows.Opening;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;
import dev.resistivity.internal.io.survey.rows.Source;
import dev.resistivity.internal.io.survey.rows.Table;
import dev.resistivity.internal.io.text.Delimited;
import java.util.List;
import java.util.Locale;

/** The .stg files of AGI's SuperSting: three header lines, then rows with R in cell 5 and positions in 10 to 21. */
public final class StingReader {
    private static final int HEADER_LINES = 30;
    private static final int POSITIONS = 9;
    private static final int IP_SLOTS = 6;

    private StingReader() {}

    public static boolean recognises(Opening opening) {
        Rows rows = opening.rows();
        boolean maker = false;
        boolean records = false;
        for (Row row = rows.poll(); row != null && row.line() <= HEADER_LINES; row = rows.poll()) {
            maker |= row.says("advanced geosciences") || row.says("sting");
            records |= row.says("records:");
        }
        return maker && records;
    }

    public static Draft read(Rows rows) {
        Source source = rows.source();
        Draft draft = new Draft(source, "SuperSting");
        int announced = 0;
        double metres = Double.NaN;
        Row row = rows.next("the header");
        for (;
                row.isCaption() || row.size() < POSITIONS || row.says("records:");
                row = rows.next("the first reading")) {
            List<String> words =
                    row.cells().stream().map(w -> w.toLowerCase(Locale.ROOT)).toList();
            int records = words.indexOf("records:");
            announced = records < 0 ? announced : row.count(records + 1, "readings", Limits.READINGS);
            if (words.get(0).startsWith("unit")) {
                metres = Heading.LENGTHS.getOrDefault(words.get(words.size() - 1), Double.NaN);
            }
        }
        if (Double.isNaN(metres)) {
            throw row.error("the header does not give a known unit; add the line 'Unit: meter' or 'Unit: feet'");
        }
        String first = source.line(row.line());
        char separator =
                first.indexOf(';') >= 0 ? ';' : Delimited.split(first, '\t').size() > POSITIONS ? '\t' : ',';
        Table table = new Table(source, separator, Header.implied(row, List.of()), row.line() - 1);
        table.checkLength(Limits.READINGS, "readings");
        boolean ip = false;
        int width = 0;
        for (Row reading = table.poll(); reading != null; reading = table.poll()) {
            if (reading.line() == source.lineCount() && source.endsInMidLine() && reading.size() < width) {
                throw source.cutOff("the end of this reading");
            }
            width = reading.size();
            ip |= reading.cells().contains("IP:");
            readRow(reading, draft);
        }
        if (draft.readingCount() < announced) {
            throw source.cutOff("reading " + (draft.readingCount() + 1) + " of the " + announced + " records");
        }
        if (ip) {
            draft.ipKind = IpKind.CHARGEABILITY;
            draft.notes.add(
                    "the chargeability is the total IP reading over the length of its " + IP_SLOTS + " time slots");
        }
        Remotes.markNines(draft.electrodes);
        draft.dropRemotes();
        double scale = metres;
        draft.move(p -> new Point(scale * p.x(), scale * p.y(), scale * p.z()));
        draft.numberByPosition();

        return draft;
    }

    private static void readRow(Row row, Draft draft) {
        int[] e = new int[4];
        for (int i = 0; i < 4; i++) {
            int first = POSITIONS + 3 * i;
            boolean remote = Math.abs(row.number(first, "x")) >= Limits.COORDINATE;
            e[i] = remote ? draft.remote(row) : draft.electrodeAt(row, row.point(first));
        }
        draft.add(row, e[0], e[1], e[2], e[3]);
        draft.set(Quantity.RESISTANCE, row.value(4, "V/I"));
        draft.set(Quantity.STACK_ERROR, row.value(5, "the error") / 1000);
        draft.set(Quantity.CURRENT, row.value(6, "the current") / 1000);
        // After the mark come a slot's length in ms, the time constant, the slots' integrals in s, and their total.
        int mark = row.cells().indexOf("IP:");
        if (mark >= 0) {
            double seconds = IP_SLOTS * row.value(mark + 1, "the IP time slot") / 1000;
            draft.set(Quantity.IP, 1000 * row.value(mark + 3 + IP_SLOTS, "the total IP reading") / seconds);
        }
    }
}
