package dev.resistivity.internal.io.survey.geotomo;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.IpKind;
import dev.resistivity.internal.io.survey.common.Decay;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Positions;
import dev.resistivity.internal.io.survey.common.Quantity;
import dev.resistivity.internal.io.survey.rows.Opening;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;
import dev.resistivity.internal.io.text.Numbers;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The values that end a row in Res2DInv and Res3DInv files, and the header blocks that announce them. */
final class GeotomoValues {
    private final Rows rows;
    private final Draft draft;
    private Quantity quantity = Quantity.APPARENT_RESISTIVITY;
    private boolean ip;
    private boolean errors;
    private boolean relativeErrors;
    private boolean slopeDistances;
    private @Nullable Decay decay;

    /** What GeoTom adds to the row last taken: I in mA, U in mV and the spread in per cent. */
    private @Nullable Row remark;

    private boolean failed;

    GeotomoValues(Rows rows, Draft draft) {
        this.rows = rows;
        this.draft = draft;
    }

    /** The numbers that open a file, one or two to a row. */
    static List<Double> head(Opening opening) {
        return opening.first().stream()
                .takeWhile(row -> row.width() <= 2)
                .flatMap(row -> row.cells().stream().limit(row.width()))
                .map(Numbers::parse)
                .toList();
    }

    /** The general array's sub-type, and whether its values are resistances. */
    void readGeneralHeader() {
        rows.nextNumbers("the array's sub-type");
        readFactorType();
        String what = "the type of measurement (0 apparent resistivity, 1 resistance)";
        if (rows.nextNumbers(what).whole(0, what, 0, 1) == 1) {
            quantity = Quantity.RESISTANCE;
        }
        readFactorType();
    }

    void readIpHeader() {
        ip = true;
        draft.ipKind = new IpKind(
                words("the IP quantity", "IP"),
                words("the IP unit", "unknown"),
                String.join(
                        ",",
                        rows.next("the IP timing").cells().stream()
                                .map(c -> c.replace(',', '.'))
                                .toList()));
    }

    /** The line of timing holds the number of windows, the delay and their widths. */
    void readWindowsHeader() {
        ip = true;
        draft.ipKind = new IpKind(words("the IP quantity", "IP"), words("the IP unit", "unknown"), "");
        Row timing = rows.next("the IP windows");
        int count = timing.whole(0, "the number of IP windows", 1, 1000);
        decay = new Decay(IntStream.range(0, count)
                .mapToObj(i -> timing.positive(2 + i, "the width of IP window " + (i + 1)))
                .toList());
        draft.notes.add(decay.note());
    }

    /** The next reading's row, without GeoTom's remark after a semicolon. That marks a failed one by 0 and a "!". */
    Row nextRow(int index, int count) {
        Row row = rows.next("reading", index, count);
        String text = rows.source().line(row.line());
        int end = text.indexOf(';');
        int cells = end < 0 ? 0 : Rows.split(text.substring(0, end), true).size();
        boolean remarked = cells >= 3 && cells < row.size();
        failed = text.indexOf('!') >= 0;
        remark = remarked ? new Row(row.source(), row.line(), row.cells().subList(cells, row.size())) : null;
        return remarked ? new Row(row.source(), row.line(), row.cells().subList(0, cells)) : row;
    }

    /** A line of text, which may have been left blank. */
    private String words(String what, String otherwise) {
        Row row = rows.next(what);
        if (row.isCaption()) {
            return String.join(" ", row.cells());
        }
        rows.back();
        return otherwise;
    }

    /** The optional blocks between the header and the rows. */
    void readOptions() {
        readFactorType();
        if (rows.announces("error estimate")) {
            String what = "the type of error estimate (0 in the unit of the data, 1 a fraction)";
            Row type = rows.nextNumbers(what);
            relativeErrors = type.whole(0, what, 0, 1) == 1;
            if (decay != null) {
                throw type.error("errors beside IP windows cannot be read; export the file without one of them");
            } else if (relativeErrors) {
                draft.notes.add("the errors are of type 1, and were read as fractions of the values");
            }
            errors = true;
        }
        readFactorType();
        rows.skipCaptions();
    }

    private void readFactorType() {
        if (rows.announces("geometric factor")) {
            String what = "the type of geometric factor (0 horizontal, 1 linear distance)";
            slopeDistances = rows.nextNumbers(what).whole(0, what, 0, 1) == 1;
        }
    }

    /** Gives the values that start at a cell to the reading last added. */
    void read(Row row, int first) {
        int next = first;
        double value = row.value(next++, "the measured value");
        draft.set(quantity, failed && value == 0 ? Double.NaN : value);
        if (errors) {
            draft.set(Quantity.RELATIVE_ERROR, row.value(next++, "the error") / (relativeErrors ? 1 : value));
        }
        if (ip) {
            int window = next;
            double charge = decay == null
                    ? row.value(window, "the IP value")
                    : decay.mean(i -> row.value(window + i, "an IP window"));
            draft.set(Quantity.IP, charge);
            if (errors) {
                draft.set(Quantity.IP_ERROR, row.value(window + 1, "the IP error") * (relativeErrors ? charge : 1));
            }
        }
        if (remark != null && remark.width() >= 3) {
            draft.format = "GeoTom";
            // The current is left aside: U has the sign of the instrument's own order of electrodes, and R must not.
            draft.set(Quantity.VOLTAGE, Math.copySign(remark.value(1, "U") / 1000, value));
            double spread = remark.value(2, "the spread");
            draft.set(Quantity.STACK_ERROR, spread < 0 ? Double.NaN : spread / 100);
        }
    }

    /** Checks that a row holds so many cells of geometry, and then the values. */
    void expect(Row row, int cells, String geometry) {
        row.expect(
                cells + (decay != null ? 1 + decay.widths().size() : (ip ? 2 : 1) * (errors ? 2 : 1)),
                geometry + (ip ? errors ? " value error ip error" : " value ip" : errors ? " value error" : " value"));
    }

    /** Reads a row of 2, 3 or 4 coordinate pairs: A M, A M N or A B M N. The second of a pair is y or z. */
    void readPairs(Row row, int first, int used, boolean inPlan) {
        expect(row, first + 2 * used, inPlan ? "x y of each electrode, then" : "count, x z of each electrode, then");
        int[] e = new int[used];
        for (int i = 0; i < used; i++) {
            double x = row.coordinate(first + 2 * i, "x");
            double other = row.coordinate(first + 2 * i + 1, inPlan ? "y" : "z");
            e[i] = draft.electrodeAt(row, inPlan ? new Point(x, other, 0) : new Point(x, 0, other));
        }
        draft.add(row, e[0], used == 4 ? e[1] : 0, used == 4 ? e[2] : e[1], used == 2 ? 0 : e[used - 1]);
        read(row, first + 2 * used);
    }

    /** Fixes the resistances, before terrain moves the electrodes. */
    void resolve() {
        draft.settlePositions();
        if (slopeDistances || Positions.hasBoreholes(Positions.positions(draft.electrodes))) {
            draft.resolve();
        } else {
            draft.resolveOnLevelGround();
        }
        if (rows.peek() == null) {
            draft.notes.add("the file lacks its closing zeros; if it had topography, that was cut off");
        }
    }

    /** What follows the topography is zeros, or options for the inversion. */
    void readEnd() {
        boolean noted = false;
        for (Row row = rows.poll(); row != null; row = rows.poll()) {
            if (row.says("global coordinates")) {
                draft.notes.add(
                        "the map coordinates from line " + row.line()
                                + " on were dropped, so x is along the line; give the electrodes' true positions with --electrodes");
                return;
            } else if (!noted && row.cells().stream().anyMatch(cell -> Numbers.parse(cell) != 0)) {
                draft.notes.add(
                        "line " + row.line() + " and what follows it (options for an inversion?) were not used");
                noted = true;
            }
        }
    }
}
