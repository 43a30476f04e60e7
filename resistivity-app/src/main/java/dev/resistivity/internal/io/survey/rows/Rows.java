package dev.resistivity.internal.io.survey.rows;

import dev.resistivity.internal.io.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over free-format rows, whose values are split by white space, semicolons or commas. It passes over blank
 * rows and comments.
 */
public final class Rows {
    /** The lines with a point or a comma that settle which is the decimal mark. */
    private static final int MOST_SAMPLED = 5000;

    private final Source source;
    private final boolean decimalCommas;
    private int line;
    private int previous;

    public Rows(Source source) {
        this(source, source.hasCommas() && hasDecimalCommas(source), 0);
    }

    private Rows(Source source, boolean decimalCommas, int line) {
        this.source = source;
        this.decimalCommas = decimalCommas;
        this.line = line;
    }

    /** A cursor of its own that starts after a line. */
    public Rows after(int number) {
        return new Rows(source, decimalCommas, number);
    }

    public Source source() {
        return source;
    }

    /** The line of the row last taken. */
    public int line() {
        return line;
    }

    @Nullable
    public Row peek() {
        for (int next = line + 1; next <= source.lineCount(); next++) {
            List<String> cells = split(withoutComment(source.line(next)), decimalCommas);
            if (!cells.isEmpty()) {
                return parted(new Row(source, next, cells));
            }
        }
        return null;
    }

    /**
     * Parts two unsigned numbers that fill their columns and touch, as in 14.00010835.70. The row above, if it is as long
     * and has one value more, says how many decimals the first has.
     */
    private Row parted(Row row) {
        for (int i = 0; line > 0 && i < row.size(); i++) {
            String cell = row.cells().get(i);
            int point = cell.indexOf('.');
            if (point < 0
                    || cell.indexOf('.', point + 1) < 0
                    || source.line(line).length() != source.line(row.line()).length()) {
                continue;
            }
            List<String> above = split(withoutComment(source.line(line)), decimalCommas);
            if (above.size() == row.size() + 1
                    && Numbers.isNumber(above.get(i))
                    && above.get(i).indexOf('.') >= 0) {
                int end = Math.min(
                        cell.length(),
                        point + above.get(i).length() - above.get(i).indexOf('.'));
                if (Numbers.isNumber(cell.substring(0, end)) && Numbers.isNumber(cell.substring(end))) {
                    List<String> cells = new ArrayList<>(row.cells());
                    cells.set(i, cell.substring(0, end));
                    cells.add(i + 1, cell.substring(end));
                    return new Row(source, row.line(), cells);
                }
            }
        }
        return row;
    }

    @Nullable
    public Row poll() {
        Row row = peek();
        previous = line;
        line = row == null ? source.lineCount() : row.line();
        return row;
    }

    public Row next(String what) {
        Row row = poll();
        if (row == null) {
            throw source.cutOff(what);
        }
        return row;
    }

    /** One of a counted run of rows. */
    public Row next(String thing, int index, int count) {
        Row row = poll();
        if (row == null) {
            throw source.cutOff(thing + " " + (index + 1) + " of " + count);
        }
        return row;
    }

    /** Takes the rows that start with a word, and returns the last of them. */
    @Nullable
    public Row skipCaptions() {
        Row caption = null;
        for (Row row = peek(); row != null && row.isCaption(); row = peek()) {
            caption = poll();
        }
        return caption;
    }

    public Row nextNumbers(String what) {
        skipCaptions();
        return next(what);
    }

    /** The next row, which must hold nothing but a count. */
    public int count(String things, int limit) {
        Row row = nextNumbers("the number of " + things);
        if (row.width() > 1) {
            throw row.error("expected the number of " + things + " alone on this line; check the count above it");
        }
        return row.count(0, things, limit);
    }

    /** Whether the next row is a caption with these words. */
    public boolean announces(String words) {
        Row row = peek();
        return row != null && row.isCaption() && row.says(words);
    }

    /** Refuses numbers after the last counted row, which would otherwise be lost. */
    public void expectEnd(int count) {
        Rows rest = after(line);
        for (Row row = rest.poll(); row != null; row = rest.poll()) {
            if (row.width() > 1) {
                throw row.error("more rows follow than the " + count + " announced; correct the count");
            }
        }
    }

    /** The comments and captions between the row last taken and the next row of numbers. */
    public List<Row> headings() {
        List<Row> headings = new ArrayList<>();
        int start = line;
        skipCaptions();
        Row first = peek();
        int end = first == null ? source.lineCount() : first.line() - 1;
        for (int number = Math.max(start + 1, end - 100); number <= end; number++) {
            List<String> cells = split(withoutComment(source.line(number).replaceFirst("^[\\s#\"]+", "")), false);
            if (!cells.isEmpty()) {
                headings.add(new Row(source, number, cells));
            }
        }
        return headings;
    }

    public void skip(int count) {
        int left = count;
        while (left > 0 && line < source.lineCount()) {
            left -= source.hasContent(++line) ? 1 : 0;
        }
    }

    /** Puts back the row last taken. */
    public void back() {
        line = previous;
    }

    private static String withoutComment(String line) {
        int hash = line.indexOf('#');
        int bang = line.indexOf('!');
        int end = hash < 0 || (bang >= 0 && bang < hash) ? bang : hash;
        return end < 0 ? line : line.substring(0, end);
    }

    public static List<String> split(String line, boolean decimalCommas) {
        List<String> cells = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            char c = i < line.length() ? line.charAt(i) : ' ';
            if (c <= ' ' || c == ';' || c == '"' || c == '\u00a0' || c == '\ufeff' || (c == ',' && !decimalCommas)) {
                if (i > start) {
                    Numbers.addParted(line.substring(start, i), cells);
                }
                start = i + 1;
            }
        }
        return cells;
    }

    /** Commas are decimal marks if rows of numbers have them only inside numbers, and have no decimal point. */
    private static boolean hasDecimalCommas(Source source) {
        int evidence = 0;
        int marked = 0;
        for (int number = 1; number <= source.lineCount() && evidence < 1000 && marked < MOST_SAMPLED; number++) {
            String line = withoutComment(source.line(number));
            // The first line may be a title of numbers.
            if ((line.indexOf(',') < 0 && line.indexOf('.') < 0) || (number == 1 && line.indexOf(';') < 0)) {
                continue;
            }
            marked++;
            List<String> pieces = split(line, false);
            if (pieces.isEmpty() || new Row(source, number, pieces).valueCount() < pieces.size()) {
                continue;
            }
            List<String> cells = split(line, true);
            if (line.indexOf(';') >= 0 && line.indexOf(',') >= 0 && cells.size() > 1) {
                return true;
            }
            boolean inside = cells.stream().noneMatch(cell -> cell.endsWith(",") || cell.startsWith(","));
            if (line.indexOf('.') >= 0 || !inside || new Row(source, number, cells).valueCount() < cells.size()) {
                return false;
            }
            evidence += cells.size() > 1 ? 1 : 0;
        }
        return evidence > 0;
    }
}
