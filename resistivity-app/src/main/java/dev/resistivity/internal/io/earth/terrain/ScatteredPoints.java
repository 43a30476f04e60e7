package dev.resistivity.internal.io.earth.terrain;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.earth.Words;
import dev.resistivity.internal.io.text.Delimited;
import dev.resistivity.internal.io.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows of x y z, perhaps under a title, a line that names the columns, or a count as in UBC's topography files. */
final class ScatteredPoints {
    private static final int MAX_POINTS = 2_000_000;

    /** For each axis, the surest name first. */
    private static final List<List<String>> NAMES = List.of(
            List.of("x", "easting", "east", "e", "utm_x", "utmx"),
            List.of("y", "northing", "north", "n", "utm_y", "utmy"),
            List.of("z", "elevation", "elev", "altitude", "height", "h"));

    /** The separator of a line of names, how many cells it parts, empty ones too, and which are x, y and z. */
    private record Delimiting(char separator, int width, List<Integer> columns) {}

    private final Words words;
    private int[] columns = {0, 1, 2};
    private int width = 3;
    private boolean named;
    private @Nullable Delimiting delimiting;
    private int announced;

    /** What is wrong with the line last read, should it be the one that names the columns. */
    private @Nullable InputException doubt;

    private ScatteredPoints(Words words) {
        this.words = words;
    }

    static List<Point> read(Words words) {
        return new ScatteredPoints(words).points();
    }

    private List<Point> points() {
        List<Point> points = new ArrayList<>();
        for (boolean more = skipPreamble(); more; more = words.nextRow()) {
            List<String> xyz = coordinates();
            if (points.size() == MAX_POINTS) {
                throw words.fault("there are more points than the limit of " + MAX_POINTS + "; thin them out");
            }
            points.add(new Point(
                    words.coordinate(xyz.get(0), "x"),
                    words.coordinate(xyz.get(1), "y"),
                    words.coordinate(xyz.get(2), "z")));
        }
        if (points.isEmpty()) {
            throw words.fault("there are no points; give rows of x y z, or an ESRI ASCII grid");
        }
        if (announced > 0 && announced != points.size()) {
            throw words.fault("found " + points.size() + " points, not the " + announced
                    + " announced; the file is cut off, or its count is wrong");
        }
        return points;
    }

    /** The row's x, y and z: from its cells if they match the names one to one, or else from its words. */
    private List<String> coordinates() {
        if (delimiting != null) {
            List<String> cells = Delimited.split(words.text(), delimiting.separator());
            if (cells.size() == delimiting.width()) {
                return delimiting.columns().stream()
                        .map(i -> withoutComment(cells.get(i)))
                        .toList();
            }
        }
        List<String> row = words.row();
        if (row.size() != width) {
            throw words.fault("expected " + width + " values but found " + row.size() + "; "
                    + (named ? "fill every column" : "give x y z, or name the columns on a line above"));
        }
        return List.of(row.get(columns[0]), row.get(columns[1]), row.get(columns[2]));
    }

    private static String withoutComment(String cell) {
        return Numbers.isNumber(cell) ? cell : cell.replaceFirst("(?<=[0-9.]) *[#!].*", "");
    }

    /** Stops on the first row of points, if there is one. A title has more words than numbers. */
    private boolean skipPreamble() {
        while (words.nextLine()) {
            List<String> row = words.row();
            long numbers = row.stream().filter(Numbers::isNumber).count();
            if (numbers == 1 && row.size() == 1 && announced == 0) {
                announced = words.count(row.get(0), "the number of points", MAX_POINTS);
            } else if (numbers >= 3 || (numbers > 0 && (named || 2 * numbers > row.size()))) {
                if (doubt != null && !named) {
                    throw doubt;
                }
                return true;
            } else if (!words.text().isBlank() && words.text().length() < 10_000) {
                readNames(words.text().toLowerCase(Locale.ROOT));
            }
        }
        return false;
    }

    private void readNames(String line) {
        String bare = line.replaceAll("[(\\[][^)\\]]*[)\\]]|[/_](m|ft)\\b|[#!]", " ");
        String separator = bare.contains(";")
                ? ";"
                : bare.contains(",") ? "," : bare.strip().contains("\t") ? "\t" : " ";
        List<String> names = new ArrayList<>(List.of(bare.replace('"', ' ').split(separator, -1)));
        names.replaceAll(name -> name.replace('\u00a0', ' ').strip());
        List<String> cells = List.copyOf(names);
        names.removeIf(String::isEmpty);
        if (names.stream().anyMatch(Set.of("lon", "long", "longitude", "lat", "latitude")::contains)
                && names.stream().noneMatch(NAMES.get(0)::contains)) {
            throw words.fault("the points are in degrees; project them to metres first");
        }
        int[] found = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            found[axis] = NAMES.get(axis).stream()
                    .mapToInt(names::indexOf)
                    .filter(i -> i >= 0)
                    .findFirst()
                    .orElse(-1);
        }
        long known = Arrays.stream(found).filter(i -> i >= 0).count();
        boolean metres = !line.matches(".*[(\\[/_](ft|feet|km|cm|mm)\\b.*");
        if (known < 3) {
            // Unnamed columns are x y z in metres, which two known names out of three may contradict.
            boolean moved = IntStream.range(0, 3).anyMatch(axis -> found[axis] >= 0 && found[axis] != axis);
            doubt = known == 2 && names.size() == 3 && (moved || !metres || names.contains("depth"))
                    ? words.fault("these names do not say which columns are x, y and the elevation in metres;"
                            + " name them x, y and z")
                    : null;
            return;
        }
        if (!metres) {
            throw words.fault("the columns are not in metres; convert them");
        }
        columns = found;
        width = names.size();
        named = true;
        delimiting = separator.equals(" ")
                ? null
                : new Delimiting(
                        separator.charAt(0),
                        cells.size(),
                        Arrays.stream(found)
                                .mapToObj(i -> cells.indexOf(names.get(i)))
                                .toList());
    }
}
