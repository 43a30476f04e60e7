package dev.resistivity.internal.io.earth.terrain;

import static dev.resistivity.internal.domain.InputException.quote;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.Degrees;
import dev.resistivity.internal.io.earth.Words;
import dev.resistivity.internal.io.text.Delimited;
import dev.resistivity.internal.io.text.Numbers;
import dev.resistivity.internal.io.text.Utm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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

    private static final List<List<String>> DEGREES =
            List.of(List.of("longitude", "lon", "long", "lng"), List.of("latitude", "lat"));

    /** The separator of a line of names, how many cells it parts, empty ones too, and which are x, y and z. */
    private record Delimiting(char separator, int width, List<Integer> columns) {}

    private final Words words;
    private int[] columns = {0, 1, 2};
    private int width = 3;
    private boolean named;
    private @Nullable Delimiting delimiting;
    private int announced;
    private boolean degrees;
    private String namesLine = "";
    private int commentedOut;

    /** The line of each point. */
    private final List<Integer> lines = new ArrayList<>();

    /** What is wrong with the line last read, should it be the one that names the columns. */
    private @Nullable InputException doubt;

    private ScatteredPoints(Words words) {
        this.words = words;
    }

    static List<Point> read(Words words, List<String> notes) {
        ScatteredPoints file = new ScatteredPoints(words);
        List<Point> points = file.points(notes);
        points = NoData.without(points, file.lines, words.file(), notes);
        if (file.degrees) {
            Utm utm = new Utm(words.file(), points.get(0));
            notes.add(words.file() + ": " + utm.note());
            return points.stream().map(utm::project).toList();
        } else if (Degrees.areLikely(points)) {
            notes.add(
                    "warning: " + words.file()
                            + ": x and y look like degrees, but were read as metres; if they are degrees, name the columns longitude and latitude");
        }
        return points;
    }

    private List<Point> points(List<String> notes) {
        List<Point> points = new ArrayList<>();
        for (boolean more = skipPreamble(); more; more = words.nextLine()) {
            if (isComment()
                    || (words.row().isEmpty() && !hasFailedFormula())
                    || words.text().equals(namesLine)) {
                continue;
            } else if (points.size() == MAX_POINTS) {
                throw words.fault("there are more points than the limit of " + MAX_POINTS + "; thin them out");
            }
            lines.add(words.line());
            List<String> xyz = coordinates();
            points.add(new Point(
                    words.coordinate(xyz.get(0), "x"),
                    words.coordinate(xyz.get(1), "y"),
                    words.coordinate(xyz.get(2), "z")));
        }
        if (points.isEmpty()) {
            throw words.fault(
                    "there are no points" + (commentedOut > 0 ? ", since rows that start with # are comments" : "")
                            + "; give rows of x y z, or an ESRI ASCII grid");
        } else if (announced > 0 && announced != points.size()) {
            throw words.fault("found " + points.size() + " points, not the " + announced
                    + " announced; the file is cut off, or its count is wrong");
        } else if (commentedOut > 0) {
            notes.add(words.file() + ": " + commentedOut + " rows start with # and were left out as comments");
        }
        return points;
    }

    /** Counts the comments that look like points. A spreadsheet's #N/A is none. */
    private boolean isComment() {
        String text = words.text().stripLeading();
        if (!text.startsWith("#") || Delimited.isFailedFormula(text)) {
            return false;
        }
        List<String> rest = Words.split(text.substring(1));
        commentedOut +=
                rest.size() == width && rest.stream().filter(Numbers::isNumber).count() >= 3 ? 1 : 0;
        return true;
    }

    private boolean hasFailedFormula() {
        int hash = words.text().indexOf('#');
        return hash >= 0 && Delimited.isFailedFormula(words.text().substring(hash));
    }

    /** The row's x, y and z: from its cells if they match the names one to one, or else from its words. */
    private List<String> coordinates() {
        List<String> cells = delimiting == null
                ? List.of()
                : Delimited.split(words.joinQuoted(delimiting.separator()), delimiting.separator());
        List<String> row = words.row();
        if (!row.isEmpty() && Delimited.isSummary(row.get(0))) {
            throw words.fault(quote(row.get(0)) + " starts a summary, not a point; remove the row");
        } else if (delimiting != null && cells.size() == delimiting.width()) {
            return delimiting.columns().stream()
                    .map(i -> withoutComment(cells.get(i)))
                    .toList();
        } else if (row.size() != width) {
            throw words.fault(
                    hasFailedFormula()
                            ? "a cell holds a formula that failed; correct it, or remove the row"
                            : "expected " + width + " values but found " + row.size() + "; "
                                    + (named
                                            ? "fill every column"
                                            : "give x y z, or name the columns on a line above"));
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
            if (hasFailedFormula() || (!isComment() && isRowUnderNames())) {
                return true;
            } else if (numbers == 1 && row.size() == 1 && announced == 0) {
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

    /** Whether the line has a cell for each name, and is not their units, a rule or more names. */
    private boolean isRowUnderNames() {
        if (delimiting == null) {
            return false;
        }
        String text = words.text().toLowerCase(Locale.ROOT);
        List<String> cells = Delimited.split(text, delimiting.separator());
        if (Delimited.hasOpenQuote(text, delimiting.separator())) {
            return true;
        } else if (cells.size() != delimiting.width() || cells.stream().allMatch(cell -> cell.matches("[-=_]*"))) {
            return false;
        }
        String z = cells.get(delimiting.columns().get(2)).replaceAll("[()\\[\\]]", "");
        if (z.matches("ft|feet|km|cm|mm")) {
            throw words.fault("the columns are not in metres; convert them");
        }
        return !z.matches("m(et(er|re)s?)?( .*)?|m\\.?a\\.?s\\.?l\\.?")
                && !NAMES.get(2).contains(z);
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
        boolean inDegrees = names.stream().anyMatch(DEGREES.get(0)::contains)
                && names.stream().anyMatch(DEGREES.get(1)::contains)
                && names.stream().noneMatch(NAMES.get(0)::contains);
        int[] found = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            found[axis] = (inDegrees && axis < 2 ? DEGREES : NAMES)
                    .get(axis).stream()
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
            doubt = inDegrees || (known == 2 && names.size() == 3 && (moved || !metres || names.contains("depth")))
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
        degrees = inDegrees;
        namesLine = words.text();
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
