package dev.resistivity.internal.io.survey.table;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.IpKind;
import dev.resistivity.internal.io.survey.common.Decay;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tables with named columns and a reading per row. Syscal and ABEM exports give each electrode's position; a plain
 * table gives positions too, or the labels of an electrode table.
 */
public final class ReadingTable {

    private static final String[] ROLES = {"a", "b", "m", "n"};
    private static final String[] TERMINALS = {"c1", "c2", "p1", "p2"};

    /** Finds one of a row's four electrodes, and returns its number. */
    private interface Role {
        int electrode(Row row);
    }

    private ReadingTable() {}

    private static boolean hasPositions(Header header) {
        return header.has(position('x', 0)) && header.has(position('x', 2));
    }

    public static boolean recognises(Opening opening) {
        return find(opening) != null;
    }

    /** Other formats name a, b, m and n too, but after a count. */
    private static @Nullable Table find(Opening opening) {
        Source source = opening.file().source();
        Table table = Table.find(source, ReadingTable::hasPositions);
        boolean counted = opening.first().stream().limit(2).anyMatch(row -> row.size() == 1) || opening.listsPoints();
        return table != null || counted
                ? table
                : Table.find(source, header -> header.has(label(0)) && header.has(label(2)));
    }

    public static Draft read(Rows rows) {
        Source source = rows.source();
        Table table = Objects.requireNonNull(find(Opening.of(source).get(0)));
        Header header = table.header();
        boolean positions = hasPositions(header);
        boolean syscal = positions && header.has("spa1", "elarray", "devrho");
        boolean abem = positions && header.has("measid", "dpid", "var", "aadr");
        Draft draft = new Draft(source, syscal ? "Syscal" : abem ? "ABEM Terrameter LS" : "table");
        List<Role> roles = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            roles.add(positions ? byPosition(table, i, draft) : byLabel(header, i, draft));
        }
        ValueColumns values =
                syscal ? syscalValues(header) : abem ? abemValues(header, draft) : plainValues(header, draft);
        draft.ipKind = syscal ? IpKind.CHARGEABILITY : values.ipKind();
        table.checkLength(Limits.READINGS, "readings");
        boolean namedArray = table.isSpaced() && header.row().cells().get(0).equalsIgnoreCase("El-array");
        List<Column> depths = Stream.of(ROLES)
                .map(role -> syscal ? header.length("depth" + role) : null)
                .filter(Objects::nonNull)
                .toList();
        boolean buried = false;
        for (Row row = table.poll(); row != null && !(abem && opensLog(row)); row = table.poll()) {
            if (namedArray) {
                row = withOneName(row);
            } else {
                table.checkWidth(row);
            }
            for (Column depth : depths) {
                buried |= !row.isMissing(depth.index()) && depth.value(row) != 0;
            }
            draft.add(
                    row,
                    roles.get(0).electrode(row),
                    roles.get(1).electrode(row),
                    roles.get(2).electrode(row),
                    roles.get(3).electrode(row));
            values.read(row, draft);
        }

        if (draft.readingCount() == 0) {
            throw source.cutOff("the first reading");
        }
        if (buried) {
            draft.notes.add("warning: the depth columns were not used; give buried electrodes in an electrode table");
        }
        if (positions) {
            draft.settlePositions();
        }
        table.noteUnused(draft.notes);
        return draft;
    }

    private static ValueColumns syscalValues(Header header) {
        return new ValueColumns(header)
                .with(Quantity.VOLTAGE, 1e-3, "vp", "vmn")
                .with(Quantity.CURRENT, 1e-3, "in", "iab")
                .with(Quantity.APPARENT_RESISTIVITY, 1, "rho")
                .with(Quantity.STACK_ERROR, 0.01, "dev", "devrho")
                .with(Quantity.IP, 1, "m");
    }

    private static ValueColumns abemValues(Header header, Draft draft) {
        return new ValueColumns(header)
                .with(Quantity.RESISTANCE, 1, "r")
                .with(Quantity.VOLTAGE, 1, "u")
                .with(Quantity.CURRENT, 1e-3, "i")
                .with(Quantity.APPARENT_RESISTIVITY, 1, "rhoa")
                .with(Quantity.STACK_ERROR, 0.01, "var")
                .withWindows(1, count -> abemDecay(draft.source, count), draft);
    }

    /** The settings list the delay, and then the windows' widths. */
    private static Decay abemDecay(Source source, int count) {
        int line = source.find(Pattern.compile("IP_WindowSecList:"));
        Row times = new Row(
                source,
                line,
                line == 0 ? List.of() : Rows.split(source.line(line).replaceFirst(".*:", ""), true));
        return times.size() <= count
                ? Decay.even(count)
                : new Decay(IntStream.rangeClosed(1, count)
                        .mapToObj(i -> times.positive(i, "the width of IP window " + i))
                        .toList());
    }

    private static ValueColumns plainValues(Header header, Draft draft) {
        ValueColumns values = ValueColumns.usual(header, Quantity.ABSOLUTE_ERROR)
                .with(Quantity.VOLTAGE, 1e-3, "vp")
                .with(Quantity.CURRENT, 1e-3, "in");
        values.noteChoice(draft.notes);
        if (values.has(Quantity.ABSOLUTE_ERROR) && header.has("std")) {
            draft.notes.add("std was read as an error in ohm; if it is a fraction, name the column err");
        }
        return values.withAmbiguous();
    }

    private static Role byPosition(Table table, int role, Draft draft) {
        Header header = table.header();
        Column x = header.length(position('x', role));
        Column y = table.unlessEmpty(across(header, 'y', role), draft.notes);
        Column z = table.unlessEmpty(across(header, 'z', role), draft.notes);
        if (x == null) {
            return absent(role, draft);
        }
        return row -> {
            double east = x.value(row);
            if (role % 2 == 1 && !(Math.abs(east) < Limits.COORDINATE)) {
                return draft.remote(row);
            }
            return draft.electrodeAt(row, new Point(x.coordinate(row), coordinate(y, row), coordinate(z, row)));
        };
    }

    /** A bare y or z is M's only if A has one too. Otherwise it is something else, such as a plotting depth. */
    private static @Nullable Column across(Header header, char axis, int role) {
        List<String> names = new ArrayList<>(List.of(position(axis, role)));
        if (!header.has(position(axis, 0))) {
            names.remove(String.valueOf(axis));
        }
        return header.length(names.toArray(String[]::new));
    }

    private static Role byLabel(Header header, int role, Draft draft) {
        Column column = header.find(label(role));
        if (column == null) {
            return absent(role, draft);
        }
        return row -> {
            if (role % 2 == 1 && column.index() < row.size() && row.isMissing(column.index())) {
                return draft.remote(row);
            }
            return draft.electrodeNamed(row, ElectrodeTable.label(row, column));
        };
    }

    private static Role absent(int role, Draft draft) {
        draft.notes.add("no column gives electrode " + ROLES[role] + ", so it is remote in every reading");
        return row -> 0;
    }

    private static double coordinate(@Nullable Column column, Row row) {
        return column == null ? 0 : column.coordinate(row);
    }

    private static String[] position(char axis, int role) {
        String spa = "spa" + (1 + role + 4 * (axis - 'x'));
        // "x_m" reads as x in metres.
        String bare = role == 2 ? String.valueOf(axis) : spa;
        return new String[] {
            axis + ROLES[role], ROLES[role] + axis, axis + TERMINALS[role], TERMINALS[role] + axis, spa, bare
        };
    }

    private static String[] label(int role) {
        return new String[] {ROLES[role], TERMINALS[role], "electrode" + ROLES[role], "elec" + ROLES[role]};
    }

    private static boolean opensLog(Row row) {
        return row.cells().get(0).startsWith("---")
                || row.cells().get(0).regionMatches(true, 0, "Measurement log", 0, 15);
    }

    /** In Prosys's spaced text the array's name is several words. */
    private static Row withOneName(Row row) {
        int words = 1;
        while (words < row.size() && !Numbers.isNumber(row.cells().get(words))) {
            words++;
        }
        return new Row(row.source(), row.line(), row.cells().subList(words - 1, row.size()));
    }
}
