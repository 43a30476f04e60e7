package dev.resistivity.internal.io.survey.unified;

import static dev.resistivity.internal.domain.InputException.quote;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.IpKind;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Electrode;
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

    private static final List<String> AXES = List.of("x", "y", "z", "h", "d", "depth", "elevation");
    private static final List<String> VALUES = List.of(
            "r", "rho", "rhoa", "ra", "k", "u", "v", "i", "err", "error", "std", "ip", "iperr", "phi", "phase",
            "valid");

    private UnifiedReader() {}

    public static boolean recognises(Opening opening) {
        return !opening.bareTitle() && opening.listsPoints();
    }

    public static Draft read(Rows rows) {
        Draft draft = new Draft(rows.source(), "unified");
        int count = rows.count("electrodes", Limits.ELECTRODES);
        draft.hasElevations = readPoints(rows, "electrode", count, draft.electrodes, draft);
        draft.hasBuriedFlags = draft.electrodes.stream().anyMatch(Electrode::buried);
        draft.mayHaveElevationsInY = true;
        readReadings(rows, draft);
        rows.skipCaptions();
        Row next = rows.peek();
        if (next != null && next.width() == 1) {
            count = rows.count("points of terrain", Limits.READINGS);
            List<Electrode> ground = new ArrayList<>();
            readPoints(rows, "point of terrain", count, ground, draft);
            draft.terrain.addAll(Positions.positions(ground));
        } else {
            count = draft.readingCount();
        }
        rows.expectEnd(count);
        return draft;
    }

    /** Returns whether the points have elevations. */
    private static boolean readPoints(Rows rows, String thing, int count, List<Electrode> points, Draft draft) {
        if (count == 0) {
            return false;
        }
        Header header = names(rows, h -> h.has("x"), draft.notes);
        Row first = rows.next(thing, 0, count);
        rows.back();
        if (header == null) {
            header = Header.implied(first, first.width() <= 2 ? List.of("x", "z") : List.of("x", "y", "z"));
        }
        Column x = header.require(header.length("x"), "x");
        Column y = header.length("y");
        Column z = header.length("z", "h", "elevation");
        Column depth = header.length("d", "depth");
        String layout = String.join(" ", header.row().cells());
        for (int i = 0; i < count; i++) {
            Row row = rows.next(thing, i, count);
            row.expect(header.row().size(), layout);
            Point ground =
                    new Point(x.coordinate(row), y == null ? 0 : y.coordinate(row), z == null ? 0 : z.coordinate(row));
            double below = depth == null ? 0 : Math.abs(depth.coordinate(row));
            points.add(new Electrode(ground.with(2, ground.z() - below), "", below > 0, false));
            rows.source().reached(i + 1);
            if (depth != null && z != null) {
                draft.terrain.add(ground);
            }
        }
        if (depth != null) {
            draft.notes.add(quote(depth.title()) + " was read as the depth below the ground, which is at "
                    + (z == null ? "z = 0" : quote(z.title())));
        }
        header.noteUnused(draft.notes);
        return z != null || depth != null;
    }

    private static void readReadings(Rows rows, Draft draft) {
        int count = rows.count("readings", Limits.READINGS);
        Header header = names(rows, h -> h.has("a", "c1") && h.has("m", "p1"), draft.notes);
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
        ValueColumns values =
                ValueColumns.usual(header, Quantity.RELATIVE_ERROR).with(Quantity.RESISTANCE, 1, "rho", "z");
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
     * The last line of names above the next rows. Words may follow the names. Any other line with another number of words
     * than the rows have values is a remark, unless it opens as names do; then it is kept, and the rows are found wanting.
     */
    private static @Nullable Header names(Rows rows, Predicate<Header> test, List<String> notes) {
        List<Row> headings = rows.headings();
        Row first = rows.peek();
        int width = first == null ? 0 : first.size();
        Header fitting = null;
        Header misfit = null;
        Row remark = null;
        for (Row heading : headings) {
            List<String> names = Table.joinUnits(heading.cells());
            List<String> plain = Heading.of(names).stream().map(Heading::name).toList();
            long known = plain.stream()
                    .takeWhile(name -> GEOMETRY.contains(name) || AXES.contains(name) || VALUES.contains(name))
                    .count();
            Header header = Header.implied(heading, known == width ? names.subList(0, width) : names);
            if (!test.test(header)) {
                continue;
            }
            if (header.row().size() == width) {
                fitting = header;
            } else if (plain.stream().limit(4).allMatch(name -> GEOMETRY.contains(name) || AXES.contains(name))) {
                misfit = header;
            } else {
                remark = heading;
            }
        }
        if (fitting == null && misfit == null && remark != null) {
            notes.add(
                    "line " + remark.line() + " was taken for a remark, since it does not name " + width + " columns");
        }
        return fitting != null ? fitting : misfit;
    }

    /** Our own files say in their first line what their IP values are, since the format knows only phases. */
    private static IpKind ipKind(Source source, IpKind otherwise) {
        String first = source.line(1);
        int in = first.lastIndexOf(" in ");
        return first.startsWith(IP_COMMENT) && in > IP_COMMENT.length()
                ? new IpKind(
                        first.substring(IP_COMMENT.length(), in),
                        first.substring(in + 4).strip(),
                        "")
                : otherwise;
    }
}
