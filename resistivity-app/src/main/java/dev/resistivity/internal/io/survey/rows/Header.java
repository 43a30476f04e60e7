package dev.resistivity.internal.io.survey.rows;

import static dev.resistivity.internal.domain.InputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A row of column names. It remembers which of them were asked for. */
public final class Header {
    /** A column's place, its name in the file, and the size of its unit. */
    public record Column(int index, String title, String unit, double scale) {
        public double value(Row row) {
            return scale * row.value(index, title);
        }

        public double coordinate(Row row) {
            return scale * row.coordinate(index, title);
        }
    }

    private static final int MOST_NAMED = 12;

    private final Row row;
    private final List<Heading> headings;
    private final boolean[] used;

    /** The lengths, and the voltages and currents, that were asked for. Either kind is likely to share one scale. */
    private final List<Column> lengths = new ArrayList<>();

    private final List<Column> signals = new ArrayList<>();

    public Header(Row row) {
        this.row = row;
        this.headings = Heading.of(row.cells());
        this.used = new boolean[row.size()];
    }

    /** The names that a format implies where the file has none. */
    public static Header implied(Row first, List<String> names) {
        return new Header(new Row(first.source(), first.line(), names));
    }

    public Row row() {
        return row;
    }

    public boolean has(String... names) {
        return headings.stream().anyMatch(heading -> List.of(names).contains(heading.name()));
    }

    /** The column with the first of these names that is present. */
    @Nullable
    public Column find(String... names) {
        List<String> present = headings.stream().map(Heading::name).toList();
        for (String name : names) {
            int index = present.indexOf(name);
            if (index >= 0) {
                String title = row.cells().get(index);
                int last = present.lastIndexOf(name);
                if (last != index
                        && headings.get(last).unit().equals(headings.get(index).unit())) {
                    throw row.error("the column " + quote(title) + " appears twice; remove or rename one");
                }
                used[index] = true;
                return new Column(index, title, headings.get(index).unit(), 1);
            }
        }
        return null;
    }

    /** The same for a column in one of the given units; it is in {@code usual} units unless it says otherwise. */
    @Nullable
    public Column find(Map<String, Double> units, double usual, String... names) {
        Column column = find(names);
        if (column == null || units.isEmpty()) {
            return column;
        }
        Double scale = column.unit().isEmpty() ? Double.valueOf(usual) : units.get(column.unit());
        if (scale == null) {
            throw row.error("the unit of " + quote(column.title()) + " is not known; use one of "
                    + String.join(", ", units.keySet().stream().sorted().toList()));
        }
        Column scaled = new Column(column.index(), column.title(), column.unit(), scale);
        if (units.containsKey("ft")) {
            lengths.add(scaled);
        } else if (units.containsKey("mv") || units.containsKey("ma")) {
            signals.add(scaled);
        }
        return scaled;
    }

    @Nullable
    public Column length(String... names) {
        return find(Heading.LENGTHS, 1, names);
    }

    public Column require(@Nullable Column column, String name) {
        if (column == null) {
            throw row.error("no column is named " + name + "; add it, or correct its name");
        }
        return column;
    }

    /** A unit on one column, as in "x (ft), y, z", may be meant for its kin too. */
    private static void noteBareUnits(List<Column> kin, String unit, String milli, List<String> notes) {
        for (Column stated : kin) {
            List<Column> bare = kin.stream()
                    .filter(column -> column.unit().isEmpty() && column.scale() != stated.scale())
                    .toList();
            if (!stated.unit().isEmpty() && !bare.isEmpty()) {
                notes.add("warning: " + quote(stated.title()) + " has a unit, but not "
                        + String.join(
                                ", ",
                                bare.stream()
                                        .map(column -> quote(column.title()))
                                        .toList())
                        + ", which was read in " + (bare.get(0).scale() == 1 ? unit : milli)
                        + "; if that is wrong, give each column its unit");
                return;
            }
        }
    }

    /** Tells the user of the columns that nothing asked for, and of units that are in doubt. */
    public void noteUnused(List<String> notes) {
        noteBareUnits(lengths, "m", "mm", notes);
        noteBareUnits(signals, "V or A", "mV or mA", notes);
        List<String> unused = new ArrayList<>();
        for (int i = 0; i < used.length; i++) {
            if (!used[i] && !row.cells().get(i).isEmpty()) {
                unused.add(quote(row.cells().get(i)));
            }
        }
        if (!unused.isEmpty()) {
            int shown = Math.min(unused.size(), MOST_NAMED);
            notes.add("columns not used: " + String.join(", ", unused.subList(0, shown))
                    + (shown < unused.size() ? " and " + (unused.size() - shown) + " more" : ""));
        }
    }
}
