package dev.resistivity.internal.io.survey.table;

import static dev.resistivity.internal.domain.InputException.quote;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Electrode;
import dev.resistivity.internal.io.survey.common.Remotes;
import dev.resistivity.internal.io.survey.rows.Header;
import dev.resistivity.internal.io.survey.rows.Header.Column;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;
import dev.resistivity.internal.io.survey.rows.Source;
import dev.resistivity.internal.io.survey.rows.Table;
import dev.resistivity.internal.io.text.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A table of electrode positions, with or without column names. */
public final class ElectrodeTable {
    private static final String[] X = {"x", "easting", "east", "utmx", "distance"};
    private static final String[] Y = {"y", "northing", "north", "utmy"};
    private static final String[] LONGITUDE = {"longitude", "lon", "long", "lng"};
    private static final String[] LATITUDE = {"latitude", "lat"};
    private static final String[] Z = {"z", "elevation", "elev", "height", "altitude", "topo", "alt", "ele"};
    private static final String[] LABEL = {"label", "electrode", "elec", "id", "name", "number", "no", "nr"};

    private ElectrodeTable() {}

    public static boolean isNamed(Header header) {
        return (header.has(LONGITUDE) && header.has(LATITUDE))
                || (header.has(X)
                        && (header.row().size() == 1
                                || header.has(Y)
                                || header.has(Z)
                                || header.has(LABEL)
                                || header.has("depth", "buried")));
    }

    public static Draft read(Source source) {
        if (source.notText().isPresent()) {
            throw source.notText().get();
        }
        Draft draft = new Draft(source, "electrode table");
        Table table = Table.find(source, ElectrodeTable::isNamed);
        if (table == null) {
            table = unnamed(source, draft.notes);
        }
        Header header = table.header();
        boolean degrees = header.has(LONGITUDE) && header.has(LATITUDE) && !(header.has(X) && header.has(Y));
        Column x = header.require(degrees ? header.find(LONGITUDE) : header.length(X), "x");
        Column y = degrees ? header.find(LATITUDE) : table.unlessEmpty(header.length(Y), draft.notes);
        Column z = table.unlessEmpty(header.length(Z), draft.notes);
        if (header.has("depth")) {
            throw header.row()
                    .error(
                            "the table gives depths; give each electrode's own elevation as z, and mark it in a column named buried");
        }
        Column label = header.find(LABEL);
        Column string = label == null ? null : header.find("string");
        Column buried = header.find("buried");
        Column remote = header.find("remote");
        table.checkLength(Limits.ELECTRODES, "electrodes");
        Map<String, Integer> lines = new HashMap<>();
        for (Row row = table.poll(); row != null; row = table.poll()) {
            table.checkWidth(row);
            String name = label == null ? "" : label(row, label);
            name = string == null ? name : label(row, string) + " " + name;
            Integer earlier = name.isEmpty() ? null : lines.put(name, row.line());
            if (earlier != null) {
                throw row.error("the label " + quote(name) + " is also on line " + earlier + "; rename one");
            }
            boolean far = remote != null && row.flag(remote.index(), "remote");
            Point position = far
                    ? new Point(0, 0, 0)
                    : new Point(
                            x.coordinate(row), y == null ? 0 : y.coordinate(row), z == null ? 0 : z.coordinate(row));
            draft.add(row, new Electrode(position, name, buried != null && row.flag(buried.index(), "buried"), far));
        }
        if (remote == null) {
            Remotes.markNines(draft.electrodes);
        }
        if (draft.electrodes.stream().allMatch(Electrode::remote)) {
            throw source.cutOff("the first electrode");
        }
        table.noteUnused(draft.notes);
        source.doubtOfCommas().ifPresent(draft.notes::add);
        if (degrees) {
            draft.project();
        }
        draft.hasElevations = z != null;
        draft.hasBuriedFlags = buried != null;
        return draft;
    }

    /** A label with single spaces, and with whole numbers spelt plainly, so that 07 and 7.0 name electrode 7. */
    static String label(Row row, Column column) {
        String text = row.text(column.index(), column.title());
        if (text.isEmpty()) {
            throw row.error(quote(column.title()) + " is empty; name the electrode");
        }
        List<String> words = Rows.split(text, true);
        words.replaceAll(word -> {
            double number = Numbers.parse(word);
            boolean plain = number == Math.rint(number) && word.chars().noneMatch(Character::isLetter);
            return plain ? Numbers.text(number) : word;
        });
        return String.join(" ", words);
    }

    /** Without names the columns are x, x z, x y z or x y z buried, perhaps after a label. */
    private static Table unnamed(Source source, List<String> notes) {
        Rows rows = new Rows(source);
        Row first = rows.next("the first electrode (rows that start with # are comments, unless columns are named)");
        while (!isPosition(first)) {
            if (first.says("latitude") || first.says("longitude")) {
                throw first.error(
                        "positions are in degrees; give decimal degrees, in two columns named longitude and latitude");
            }
            Row title = first;
            first = rows.next("a row of coordinates, such as 'x,y,z'");
            if (isPosition(first)
                    && title.size() == first.size()
                    && title.size() > 1
                    && source.line(title.line()).matches(".*[,;\t].*")) {
                throw title.error("these names do not say which column is which; name them label, x, y and z");
            }
        }
        int width = first.size();
        boolean counts = width > 1;
        boolean flags = width > 3;
        double last = Numbers.parse(first.cells().get(0)) - 1;
        Rows all = rows.after(first.line() - 1);
        for (Row row = all.poll(); row != null && (counts || flags); row = all.poll()) {
            counts &= Numbers.parse(row.cells().get(0)) == ++last;
            flags &= List.of("0", "1", "True", "False", "true", "false")
                    .contains(row.cells().get(row.size() - 1));
        }
        boolean numbered = counts && Numbers.parse(first.cells().get(0)) == 1;
        boolean labelled = first.isCaption() || width > 4 || (width == 4 && (numbered || !flags));
        List<String> names = new ArrayList<>(labelled ? List.of("label") : List.of());
        names.addAll(
                switch (width - names.size()) {
                    case 1 -> List.of("x");
                    case 2 -> List.of("x", "z");
                    case 3 -> List.of("x", "y", "z");
                    case 4 -> List.of("x", "y", "z", "buried");
                    default -> throw first.error("so many columns need names; add a line such as 'label,x,y,z,buried'");
                });
        notes.add("the electrode table has no column names and was read as '" + String.join(" ", names)
                + "'; add a line of names if that is wrong");
        boolean commas = source.line(first.line()).contains(",")
                && first.cells().stream().noneMatch(c -> c.contains(","))
                && !source.line(first.line()).contains(";");
        return new Table(source, commas ? ',' : ' ', Header.implied(first, names), first.line() - 1);
    }

    /** Numbers, perhaps after a label. A word and a single number are more likely a title. */
    private static boolean isPosition(Row row) {
        Row rest = new Row(row.source(), row.line(), row.cells().subList(1, row.size()));
        return row.isCaption() ? rest.width() >= 2 : row.width() >= Math.min(row.size(), 3);
    }
}
