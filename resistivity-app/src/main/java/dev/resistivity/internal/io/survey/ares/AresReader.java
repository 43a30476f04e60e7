package dev.resistivity.internal.io.survey.ares;

import static dev.resistivity.internal.domain.InputException.quote;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.survey.common.Decay;
import dev.resistivity.internal.io.survey.common.Draft;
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
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The .2dm files of ARES: {@code Key: value} lines, then a table whose electrodes count from 0 along the line. */
public final class AresReader {
    private static final Pattern DATA = Pattern.compile("(?i)\\bC1\\s*\\[el]");
    private static final Pattern SPACING = Pattern.compile("(?i)^\\W*Electrode\\s+distance\\s*:");
    private static final Pattern WINDOWS = Pattern.compile("(?i)^\\W*IP\\s+windows\\s*:");
    private static final Pattern OFFSET = Pattern.compile("(?i)^\\W*[XY]-loc\\s*:.*[1-9]");

    private AresReader() {}

    public static boolean recognises(Opening opening) {
        return opening.file().source().find(DATA) > 0;
    }

    public static Draft read(Rows rows) {
        Source source = rows.source();
        Draft draft = new Draft(source, "ARES");
        Table table = Table.find(source, names -> names.has("c1") && names.has("p1"));
        if (table == null || source.find(SPACING) == 0) {
            throw source.error(
                    source.find(DATA),
                    "the file needs a line such as 'Electrode distance: 2 m', and the columns C1, C2, P1 and P2");
        }
        Row distance = setting(source, SPACING);
        Double unit = Heading.LENGTHS.get(distance.size() > 1 ? distance.cells().get(1) : "m");
        if (unit == null) {
            throw distance.error(
                    "the unit " + quote(distance.cells().get(1)) + " is not known; give the distance in m");
        }
        double spacing = unit * distance.positive(0, "the electrode distance");
        Header header = table.header();
        List<Column> roles = Stream.of("c1", "c2", "p1", "p2")
                .map(name -> header.require(header.find(name), name))
                .toList();
        ValueColumns values = new ValueColumns(header)
                .with(Quantity.CURRENT, 1e-3, "i")
                .with(Quantity.VOLTAGE, 1e-3, "u")
                .with(Quantity.APPARENT_RESISTIVITY, 1, "appres")
                .with(Quantity.STACK_ERROR, 0.01, "stdev")
                .withWindows(10, count -> decay(source, count), draft);
        draft.ipKind = values.ipKind();
        table.checkLength(Limits.READINGS, "readings");
        boolean joined = false;
        for (Row row = table.poll(); row != null; row = table.poll()) {
            Row reading = row;
            table.checkWidth(row);
            int[] e = roles.stream()
                    .mapToInt(role -> electrode(reading, role, spacing, draft))
                    .toArray();
            joined |= roles.stream()
                    .anyMatch(role -> reading.cells().get(role.index()).contains("*"));
            draft.add(row, e[0], e[1], e[2], e[3]);
            values.read(row, draft);
        }
        if (draft.readingCount() == 0) {
            throw source.cutOff("the first reading");
        }
        if (joined) {
            draft.notes.add("electrodes marked with *, as in 14*1, were put at the number before the mark");
        }
        if (source.find(OFFSET) > 0) {
            draft.notes.add("X-loc and Y-loc were not used: x is the distance from electrode 0");
        }
        table.noteUnused(draft.notes);
        draft.settlePositions();
        return draft;
    }

    private static int electrode(Row row, Column role, double spacing, Draft draft) {
        String text = row.text(role.index(), role.title());
        if (row.isMissing(role.index())) {
            return draft.remote(row);
        }
        Row number = new Row(row.source(), row.line(), List.of(text.replaceFirst("\\*\\d*$", "")));
        return draft.electrodeAt(
                row, new Point(Math.rint(1e9 * spacing * number.coordinate(0, role.title())) / 1e9, 0, 0));
    }

    private static Decay decay(Source source, int count) {
        if (source.find(WINDOWS) == 0) {
            return Decay.even(count);
        }
        Row widths = setting(source, WINDOWS);
        return new Decay(IntStream.range(0, count)
                .mapToObj(i -> widths.positive(i, "the width of IP window " + (i + 1)))
                .toList());
    }

    private static Row setting(Source source, Pattern name) {
        int line = source.find(name);
        List<String> cells =
                Rows.split(name.matcher(source.line(line)).replaceFirst("").replaceFirst(",+$", ""), true);
        return new Row(source, line, cells);
    }
}
