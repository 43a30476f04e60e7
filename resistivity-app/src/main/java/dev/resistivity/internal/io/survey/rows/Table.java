package dev.resistivity.internal.io.survey.rows;

import static dev.resistivity.internal.domain.InputException.quote;

import dev.resistivity.internal.io.text.Delimited;
import dev.resistivity.internal.io.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows under a line of column names. The names' separator is that of the rows, and cells may be empty. */
public final class Table {
    private static final int MOST_TITLE_LINES = 5000;
    private static final int MOST_NUMERIC_TITLES = 50;
    private static final int MOST_LINES_IN_A_CELL = 20;
    private static final char[] SEPARATORS = {'\t', ';', ',', '|', ' '};

    private final Source source;
    private final char separator;
    private final Header header;
    private final boolean hashIsData;
    private int line;
    private int commentedOut;

    /** In a table parted by spaces: the last row with a cell for each name, and the first line that lacks a number. */
    private @Nullable Row full;

    private int shortLine;

    public Table(Source source, char separator, Header header, int lineBeforeRows) {
        this.source = source;
        this.separator = separator;
        this.header = header;
        this.line = lineBeforeRows;
        // Where no row is without it, # starts a label, such as #1.
        this.hashIsData = IntStream.rangeClosed(line + 1, source.lineCount()).noneMatch(source::hasContent);
    }

    /** The table under the first line whose names pass the test. Anything above it is a title. */
    public static @Nullable Table find(Source source, Predicate<Header> test) {
        int numeric = 0;
        for (int number = 1; number <= Math.min(source.lineCount(), MOST_TITLE_LINES); number++) {
            String text = unquoted(source.line(number));
            List<String> words = Rows.split(text, false);
            if (words.isEmpty() || words.size() > 2000 || text.startsWith("!")) {
                continue;
            }
            if (Numbers.isNumber(words.get(0))) {
                if (++numeric > MOST_NUMERIC_TITLES) {
                    break;
                }
                continue;
            }
            text = text.startsWith("#") && !text.startsWith("#,") && !text.startsWith("#;") ? text.substring(1) : text;
            for (char separator : SEPARATORS) {
                if (text.indexOf(separator) >= 0 || separator == ' ') {
                    List<String> names =
                            separator == ' ' ? joinUnits(Rows.split(text, false)) : Delimited.split(text, separator);
                    Header header = new Header(new Row(source, number, names));
                    if (test.test(header)) {
                        return new Table(source, separator, header, number).withUnitsRow();
                    }
                }
            }
        }
        return null;
    }

    /** Takes a first row that holds nothing but units as part of the names. */
    private Table withUnitsRow() {
        int start = line;
        Row row = poll();
        line = start;
        List<String> names = new ArrayList<>(header.row().cells());
        if (row == null || row.size() > names.size()) {
            return this;
        }
        for (int i = 0; i < row.size(); i++) {
            String unit = Heading.of("(" + row.cells().get(i)).unit();
            if (Numbers.isNumber(row.cells().get(i)) || !(row.isMissing(i) || Heading.isUnit(unit))) {
                return this;
            }
            if (!row.isMissing(i) && Heading.of(names.get(i)).unit().isEmpty()) {
                names.set(i, names.get(i) + " (" + unit + ")");
            }
        }
        return new Table(source, separator, new Header(new Row(source, start, names)), row.line());
    }

    public Header header() {
        return header;
    }

    public boolean isSpaced() {
        return separator == ' ';
    }

    /** Refuses a table with too many rows before any is parsed. */
    public void checkLength(int limit, String things) {
        if (source.lineCount() - line <= limit) {
            return;
        }
        int rows = 0;
        for (int number = line + 1; number <= source.lineCount(); number++) {
            if (source.hasContent(number) && ++rows > limit) {
                throw source.error(number, "more " + things + " than the limit of " + limit + "; split the survey");
            }
        }
    }

    /** The next row that is not blank, a comment or the names again. */
    @Nullable
    public Row poll() {
        while (line < source.lineCount()) {
            int first = ++line;
            String text = unquoted(source.line(first));
            if (text.startsWith("#") && !Delimited.isFailedFormula(text) && !(hashIsData && looksLikeData(text))) {
                commentedOut += looksLikeData(text) ? 1 : 0;
                continue;
            }
            List<String> cells =
                    isSpaced() ? Rows.split(text, true) : Delimited.split(withContinuation(text), separator);
            if (!isBlank(cells) && !cells.equals(header.row().cells())) {
                if (Delimited.isSummary(cells.get(0))) {
                    throw source.error(first, quote(cells.get(0)) + " starts a summary, not data; remove the row");
                }
                return new Row(source, first, cells);
            }
        }
        return null;
    }

    /** Checks that a row has a cell for each name, and no more. */
    public void checkWidth(Row row) {
        List<String> names = header.row().cells();
        int named = names.size();
        while (named > 0 && names.get(named - 1).isEmpty()) {
            named--;
        }
        boolean tooLong = row.size() > names.size() && !isBlank(row.cells().subList(names.size(), row.size()));
        // Some programs leave out empty cells at the end of a row, but only a cut leaves the last line open as well.
        boolean cutOff = row.size() < named && row.line() == source.lineCount() && source.endsInMidLine();
        if (tooLong || cutOff) {
            throw row.error("the row has " + row.size() + " cells under " + named + " names; "
                    + (cutOff ? "the file is cut off" : "check for decimal commas or a stray separator"));
        }
        if (row.size() >= named) {
            full = row;
        } else if (isSpaced()
                && shortLine == 0
                && full != null
                && Numbers.isNumber(full.cells().get(named - 1))) {
            shortLine = row.line();
        }
    }

    /** A spreadsheet that took a whole row for one cell puts it in quotes. */
    private static String unquoted(String text) {
        return text.length() > 1 && text.startsWith("\"") && text.indexOf('"', 1) == text.length() - 1
                ? text.substring(1, text.length() - 1)
                : text;
    }

    /** Adds the lines that a quoted cell runs on to. */
    private String withContinuation(String text) {
        if (!Delimited.hasOpenQuote(text, separator)) {
            return text;
        }
        StringBuilder joined = new StringBuilder(text);
        for (int next = line + 1; next <= Math.min(source.lineCount(), line + MOST_LINES_IN_A_CELL); next++) {
            if (!Delimited.hasOpenQuote(
                    joined.append(' ').append(source.line(next)).toString(), separator)) {
                line = next;
                return joined.toString();
            }
        }
        throw source.error(line, "a quote is never closed; close it or remove it");
    }

    private boolean looksLikeData(String text) {
        List<String> cells = isSpaced() ? Rows.split(text, true) : Delimited.split(text, separator);
        return cells.size() == header.row().size() && cells.stream().anyMatch(Numbers::isNumber);
    }

    /** The column, or null if none of the rows to come has a value in it. */
    public Header.@Nullable Column unlessEmpty(Header.@Nullable Column column, List<String> notes) {
        if (column == null) {
            return null;
        }
        Table rest = new Table(source, separator, header, line);
        for (Row row = rest.poll(); row != null; row = rest.poll()) {
            if (!row.isMissing(column.index())) {
                return column;
            }
        }
        notes.add("the column " + quote(column.title()) + " is empty, and counts as absent");
        return null;
    }

    /** Tells the user of the columns and rows that were passed over. */
    public void noteUnused(List<String> notes) {
        header.noteUnused(notes);
        if (shortLine > 0) {
            notes.add("warning: line " + shortLine + " of " + source.path().getFileName()
                    + " lacks a value, which was taken to be its last; write nan in the place of any that is missing");
        }
        if (commentedOut > 0) {
            notes.add(commentedOut + " rows of " + source.path().getFileName()
                    + " start with # and were left out as comments");
        }
    }

    private static boolean isBlank(List<String> cells) {
        for (String cell : cells) {
            if (!cell.isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** Keeps "x (m)", and Prosys's names of two words, together among names that are split by spaces. */
    public static List<String> joinUnits(List<String> words) {
        boolean twoSpreads = words.indexOf("Dev.") != words.lastIndexOf("Dev.");
        List<String> names = new ArrayList<>();
        for (String word : words) {
            String last = names.isEmpty() ? "" : names.get(names.size() - 1);
            if (last.equals("Cole")
                    || last.equals("Coef.")
                    || (last.equals("Dev.") && (twoSpreads || word.equals("Rho")))) {
                names.set(names.size() - 1, last + " " + word);
            } else if (!names.isEmpty() && (word.startsWith("(") || word.startsWith("["))) {
                names.set(names.size() - 1, last + word);
            } else {
                names.add(word);
            }
        }
        return names;
    }
}
