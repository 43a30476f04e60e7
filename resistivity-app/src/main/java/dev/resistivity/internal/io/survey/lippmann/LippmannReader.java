package dev.resistivity.internal.io.survey.lippmann;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Electrode;
import dev.resistivity.internal.io.survey.common.Quantity;
import dev.resistivity.internal.io.survey.common.ValueColumns;
import dev.resistivity.internal.io.survey.rows.Header;
import dev.resistivity.internal.io.survey.rows.Header.Column;
import dev.resistivity.internal.io.survey.rows.Opening;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;
import dev.resistivity.internal.io.survey.rows.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The .tx0 files of Lippmann's GeoTest: starred lines of settings, positions, names and units, then the rows. */
public final class LippmannReader {
    private static final Pattern NAMES = Pattern.compile("^\\*.*\\sA\\s+B\\s+M\\s+N\\s+\\S");
    private static final Pattern POSITION = Pattern.compile("^\\*\\s*Electrode\\s*\\[\\s*(\\d{1,6})\\s*][^=]*=(.*)");
    private static final Pattern SPACING = Pattern.compile("^\\*\\s*Electrode\\s+separation[^=]*=");
    private static final Pattern COUNT = Pattern.compile("^\\*\\s*Count\\s*=");
    private static final Pattern NAME = Pattern.compile("[^\\s*]+");
    private static final int MOST_SAMPLED = 1000;

    private final Source source;
    private final Draft draft;
    private final Map<Integer, Integer> numbers = new HashMap<>();
    private double spacing = Double.NaN;

    private LippmannReader(Source source) {
        this.source = source;
        draft = new Draft(source, "Lippmann");
    }

    public static boolean recognises(Opening opening) {
        return opening.file().source().find(NAMES) > 0;
    }

    public static Draft read(Rows rows) {
        LippmannReader reader = new LippmannReader(rows.source());
        int names = rows.source().find(NAMES);
        reader.readPositions(names);
        reader.readRows(names);
        return reader.draft;
    }

    private void readPositions(int end) {
        for (int line = 1; line < end; line++) {
            Matcher position = POSITION.matcher(source.line(line));
            if (position.find()) {
                Row row = new Row(source, line, Rows.split(position.group(2), true));
                draft.hasElevations |= row.point(0).z() != 0;
                if (numbers.put(Integer.parseInt(position.group(1)), draft.add(row, Electrode.at(row.point(0))))
                        != null) {
                    throw row.error("electrode " + position.group(1) + " is listed twice; remove one");
                }
            }
        }
        if (numbers.isEmpty() && source.find(SPACING) > 0) {
            spacing = setting(SPACING).positive(0, "the electrode separation");
            draft.notes.add("the file lists no positions, so they follow from the electrode separation");
        }
    }

    private void readRows(int namesLine) {
        Header header = header(namesLine);
        List<Column> roles = Stream.of("a", "b", "m", "n")
                .map(name -> header.require(header.find(name), name))
                .toList();
        ValueColumns values = new ValueColumns(header)
                .with(Quantity.CURRENT, 1e-3, "i")
                .with(Quantity.VOLTAGE, 1e-3, "u", "u0")
                .with(Quantity.STACK_ERROR, 0.01, "du", "du0", "err")
                .with(Quantity.APPARENT_RESISTIVITY, 1, "rho", "rhoa")
                .with(Quantity.IP, 1, "phi", "phase");
        Column quadratureSpread = header.find("du90");
        int width = IntStream.rangeClosed(namesLine + 1, source.lineCount())
                .mapToObj(source::line)
                .filter(text -> !text.strip().startsWith("*"))
                .limit(MOST_SAMPLED)
                .mapToInt(text ->
                        Math.min(Rows.split(text, true).size(), header.row().size()))
                .max()
                .orElse(0);
        for (int line = namesLine + 1; line <= source.lineCount(); line++) {
            Row row = new Row(source, line, Rows.split(source.line(line), true));
            if (row.size() == 0 || row.cells().get(0).startsWith("*")) {
                continue;
            } else if (line == source.lineCount()
                    && source.endsInMidLine()
                    && row.size() < header.row().size()) {
                throw source.cutOff("the end of this reading");
            } else if (row.size() < width) {
                row = underNames(row, namesLine, width);
            }
            Row reading = row;
            int[] e = roles.stream().mapToInt(role -> electrode(reading, role)).toArray();
            draft.add(row, e[0], e[1], e[2], e[3]);
            values.read(row, draft);
            if (quadratureSpread != null && !row.isMissing(quadratureSpread.index())) {
                // The phase is U90 / U, so it has the relative spread of U90.
                draft.set(
                        Quantity.IP_ERROR,
                        draft.get(Quantity.IP, draft.readingCount() - 1) * quadratureSpread.value(row) / 100);
            }
        }
        if (draft.readingCount() == 0) {
            throw source.cutOff("the first reading");
        } else if (source.find(COUNT) > 0 && setting(COUNT).number(0, "the count") > draft.readingCount()) {
            draft.notes.add(
                    "warning: the header counts " + setting(COUNT).cells().get(0) + " readings, but the file has "
                            + draft.readingCount() + "; check that it is not cut off");
        }
        header.noteUnused(draft.notes);
        draft.dropUnused();
        if (numbers.isEmpty()) {
            draft.numberByPosition();
        }
    }

    /** Each value ends where its name does, which parts those that touch and finds those left blank. */
    private Row underNames(Row row, int namesLine, int width) {
        String text = source.line(row.line());
        Matcher name = NAME.matcher(source.line(namesLine));
        List<String> cells = new ArrayList<>();
        for (int start = 0; cells.size() < width && name.find(); start = name.end()) {
            String cell = text.substring(Math.min(start, text.length()), Math.min(name.end(), text.length()));
            boolean endsThere = cell.length() == name.end() - start && !cell.endsWith(" ");
            if (!cell.isBlank() && (!endsThere || Rows.split(cell, true).size() > 1)) {
                throw row.error("the row has " + row.size() + " values where others have " + width
                        + ", and they do not stand under the names; complete it or remove it");
            }
            cells.add(cell.strip());
        }
        return new Row(source, row.line(), cells);
    }

    /** N is an electrode and n counts stacks. Units stand under the names that follow N. */
    private Header header(int line) {
        List<String> names = Rows.split(source.line(line).substring(1), true);
        names.replaceAll(name -> name.equals("n") ? "stacks" : name);
        int first = names.indexOf("N") + 1;
        String below = line < source.lineCount() ? source.line(line + 1) : "";
        List<String> units = below.startsWith("*") ? Rows.split(below.substring(1), true) : List.of();
        for (int i = 0; i < units.size() && units.size() == names.size() - first; i++) {
            names.set(first + i, names.get(first + i) + (units.get(i).equals("-") ? "" : " (" + units.get(i) + ")"));
        }
        names.set(0, names.get(0).equals("A") ? "A" : "");
        return new Header(new Row(source, line, names));
    }

    private int electrode(Row row, Column role) {
        int number = row.text(role.index(), role.title()).equals("-")
                ? 0
                : row.whole(role.index(), role.title(), 0, Integer.MAX_VALUE);
        Integer listed = numbers.get(number);
        if (listed != null || number == 0) {
            return listed == null ? 0 : listed;
        } else if (Double.isNaN(spacing)) {
            throw row.error("electrode " + number + " has no position in the header; add its line there");
        }
        return draft.electrodeAt(row, new Point((number - 1) * spacing, 0, 0));
    }

    private Row setting(Pattern name) {
        int line = source.find(name);
        return new Row(source, line, Rows.split(name.matcher(source.line(line)).replaceFirst(""), true));
    }
}
