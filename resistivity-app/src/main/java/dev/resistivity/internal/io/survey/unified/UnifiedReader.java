package dev.resistivity.internal.io.survey.unified;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Electrode;
import dev.resistivity.internal.io.survey.common.Polarization;
import dev.resistivity.internal.io.survey.common.Positions;
import dev.resistivity.internal.io.survey.common.Quantity;
import dev.resistivity.internal.io.survey.common.ValueColumns;
import dev.resistivity.internal.io.survey.rows.Header;
import dev.resistivity.internal.io.survey.rows.Header.Column;
import dev.resistivity.internal.io.survey.rows.Heading;
import dev.resistivity.internal.io.survey.rows.Opening;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;
import dev.resistivity.internal.io.survey.rows.Source;
import dev.resistivity.internal.io.survey.rows.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The unified format of pyGIMLi and BERT: counted lists of electrodes, readings and, perhaps, points of terrain. */
public final class UnifiedReader {
    static final String IP_COMMENT = "# ip is ";

    private static final List<String> GEOMETRY = List.of("x", "y", "z", "a", "b", "m", "n", "c1", "c2", "p1", "p2");

    private UnifiedReader() {}

    public static boolean recognises(Opening opening) {
        return !opening.bareTitle() && opening.listsPoints();
    }

    public static Draft read(Rows rows) {
        Draft draft = new Draft(rows.source(), "unified");
        int count = rows.count("electrodes", Limits.ELECTRODES);
        List<Point> points = new ArrayList<>();
        draft.hasElevations = readPoints(rows, "electrode", count, points, draft);
        points.forEach(p -> draft.electrodes.add(Electrode.at(p)));
        if (mayHaveElevationsInY(points)) {
            draft.notes.add("y was read as northing; if it is the elevation along a line, name that column z");
        }
        readReadings(rows, draft);
        rows.skipCaptions();
        Row next = rows.peek();
        if (next != null && next.width() == 1) {
            count = rows.count("points of terrain", Limits.READINGS);
            readPoints(rows, "point of terrain", count, draft.terrain, draft);
        } else {
            count = draft.readingCount();
        }
        rows.expectEnd(count);
        return draft;
    }

    /** pyGIMLi's 2D examples keep the elevation in y. Seen from above, such a line wanders as x grows. */
    private static boolean mayHaveElevationsInY(List<Point> points) {
        for (int i = 0; i < points.size(); i++) {
            if (points.get(i).z() != 0
                    || (i > 0 && points.get(i).x() <= points.get(i - 1).x())) {
                return false;
            }
        }
        if (points.size() < 3) {
            return false;
        }
        Positions.Line line = Positions.Line.through(points);
        return line.width(points) > 0.1 * line.length() / points.size();
    }

    /** Returns whether the points have elevations. */
    private static boolean readPoints(Rows rows, String thing, int count, List<Point> points, Draft draft) {
        if (count == 0) {
            return false;
        }
        Header header = names(rows, h -> h.has("x"));
        Row first = rows.next(thing, 0, count);
        rows.back();
        if (header == null) {
            header = Header.implied(first, first.width() <= 2 ? List.of("x", "z") : List.of("x", "y", "z"));
        }
        Column x = header.require(header.length("x"), "x");
        Column y = header.length("y");
        Column z = header.length("z", "h");
        String layout = String.join(" ", header.row().cells());
        for (int i = 0; i < count; i++) {
            Row row = rows.next(thing, i, count);
            row.expect(header.row().size(), layout);
            points.add(
                    new Point(x.coordinate(row), y == null ? 0 : y.coordinate(row), z == null ? 0 : z.coordinate(row)));
        }
        header.noteUnused(draft.notes);
        return z != null;
    }

    private static void readReadings(Rows rows, Draft draft) {
        int count = rows.count("readings", Limits.READINGS);
        Header header = names(rows, h -> h.has("a", "c1") && h.has("m", "p1"));
        if (count == 0) {
            return;
        }
        if (header == null) {
            Row first = rows.next("reading", 0, count);
            rows.back();
            if (first.valueCount() > 6) {
                throw first.error("more than 'a b m n rhoa err' needs names; add a line such as '# a b m n r err ip'");
            }
            header = Header.implied(
                    first, List.of("a", "b", "m", "n", "rhoa", "err").subList(0, Math.max(first.valueCount(), 4)));
        }
        Column a = header.require(header.find("a", "c1"), "a");
        Column b = header.find("b", "c2");
        Column m = header.require(header.find("m", "p1"), "m");
        Column n = header.find("n", "p2");
        ValueColumns values = ValueColumns.usual(header).with(Quantity.RESISTANCE, 1, "rho", "z");
        draft.ipKind = ipKind(rows.source(), values.ipKind());
        String layout = String.join(" ", header.row().cells());
        for (int i = 0; i < count; i++) {
            Row row = rows.next("reading", i, count);
            if (row.size() != header.row().size()) {
                row.expect(header.row().size(), layout);
            }
            draft.add(
                    row,
                    draft.listed(row, a.index(), "A"),
                    b == null ? 0 : draft.listed(row, b.index(), "B"),
                    draft.listed(row, m.index(), "M"),
                    n == null ? 0 : draft.listed(row, n.index(), "N"));
            values.read(row, draft);
        }
        header.noteUnused(draft.notes);
    }

    /**
     * The last line of names above the next rows. A line with another number of words than the rows have values is a
     * remark, unless it opens as names do; then it is kept, and the rows are found wanting.
     */
    private static @Nullable Header names(Rows rows, Predicate<Header> test) {
        List<Row> headings = rows.headings();
        Row first = rows.peek();
        Header fitting = null;
        Header misfit = null;
        for (Row heading : headings) {
            List<String> names = Table.joinUnits(heading.cells());
            Header header = Header.implied(heading, names);
            if (test.test(header) && first != null && names.size() == first.size()) {
                fitting = header;
            } else if (test.test(header) && opensAsNames(Heading.of(names))) {
                misfit = header;
            }
        }
        return fitting != null ? fitting : misfit;
    }

    private static boolean opensAsNames(List<Heading> headings) {
        return headings.stream().limit(4).allMatch(heading -> GEOMETRY.contains(heading.name()));
    }

    /** Our own files say in their first line what their IP values are, since the format knows only phases. */
    private static Polarization.Kind ipKind(Source source, Polarization.Kind otherwise) {
        String first = source.line(1);
        int in = first.lastIndexOf(" in ");
        return first.startsWith(IP_COMMENT) && in > IP_COMMENT.length()
                ? new Polarization.Kind(
                        first.substring(IP_COMMENT.length(), in),
                        first.substring(in + 4).strip(),
                        "")
                : otherwise;
    }
}
