package dev.resistivity.internal.io.earth;

import static dev.resistivity.internal.domain.InputException.quote;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.io.text.Delimited;
import dev.resistivity.internal.io.text.Numbers;
import dev.resistivity.internal.io.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A cursor over a text file's values, taken by the line or one by one. # and ! start comments. */
public final class Words {
    private static final int MOST_LINES_IN_A_CELL = 20;

    private final Path file;
    private final List<String> lines;
    private final int characters;
    private int line;
    private List<String> row = List.of();
    private int taken;
    private boolean sawPoint;
    private boolean sawComma;

    public Words(Path file) {
        TextFile text = TextFile.read(file);
        this.file = file;
        this.lines = text.lines();
        this.characters = text.text().length();
    }

    public Path file() {
        return file;
    }

    /** Moves to the next line, which may be blank. */
    public boolean nextLine() {
        if (line == lines.size()) {
            row = List.of();
            return false;
        }
        row = split(lines.get(line++));
        taken = 0;
        return true;
    }

    /** Moves to the next line that has values. */
    public boolean nextRow() {
        while (nextLine()) {
            if (!row.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** The current line as it stands. */
    public String text() {
        return lines.get(line - 1);
    }

    /** Counted from 1. */
    public int line() {
        return line;
    }

    /** Adds to the current line those that a quoted cell runs on to. */
    public String joinQuoted(char separator) {
        StringBuilder text = new StringBuilder(text());
        int last = line;
        while (Delimited.hasOpenQuote(text.toString(), separator)) {
            if (last == lines.size() || last - line == MOST_LINES_IN_A_CELL) {
                throw fault("a quote is never closed; close it or remove it");
            }
            text.append(' ').append(lines.get(last++));
        }
        if (last > line) {
            line = last;
            row = split(text.toString());
        }
        return text.toString();
    }

    public List<String> row() {
        return row;
    }

    public void rewind() {
        line = 0;
        taken = 0;
        row = List.of();
    }

    public boolean hasNext() {
        return taken < row.size() || nextRow();
    }

    public String next(String what) {
        if (!hasNext()) {
            throw fault("the file ends before " + what + "; it is cut off, or a count is too large");
        }
        return row.get(taken++);
    }

    /** Refuses a count that the file cannot hold, before it sizes an array. */
    public void expectRoom(long values, String what) {
        if (values > characters / 2 + 1) {
            throw fault(
                    "the file is too short for " + values + " " + what + "; it is cut off, or a count is too large");
        }
    }

    public void expectEnd(String what) {
        if (hasNext()) {
            throw fault("more values follow than " + what + "; check the counts");
        }
    }

    public double number(String word, String what) {
        double value = Numbers.parse(word);
        if (!Double.isFinite(value)) {
            throw fault(what + " must be a plain number, not " + quote(word));
        }
        sawPoint |= word.indexOf('.') >= 0;
        sawComma |= word.indexOf(',') >= 0;
        if (sawPoint && sawComma) {
            throw fault("numbers have both points and commas; use one decimal mark, and none between thousands");
        }
        return value;
    }

    /** A number, or NaN where the file says that it has none. */
    public double numberOrNaN(String word, String what) {
        return word.equalsIgnoreCase("nan") || word.equalsIgnoreCase("-nan") ? Double.NaN : number(word, what);
    }

    public double coordinate(String word, String what) {
        return withinLimits(number(word, what), what);
    }

    public double withinLimits(double coordinate, String what) {
        if (Math.abs(coordinate) > Limits.COORDINATE) {
            throw fault(what + " is " + coordinate + ", past the limit of 1e9; give it in metres");
        }
        return coordinate;
    }

    public double length(String word, String what) {
        double value = coordinate(word, what);
        if (value < 1e-6) {
            throw fault(what + " must be positive, not " + quote(word));
        }
        return value;
    }

    public int count(String word, String what, int most) {
        double value = Numbers.parse(word);
        if (!(value >= 1 && value <= most && value == Math.rint(value))) {
            throw fault(what + " must be a whole number from 1 to " + most + ", not " + quote(word));
        }
        return (int) value;
    }

    public InputException fault(String causeAndCure) {
        return InputException.at(file, Math.max(line, 1), causeAndCure);
    }

    /** Commas part values, unless each stands alone between the digits of one. */
    public static List<String> split(String line) {
        List<String> words = split(line, ' ');
        if (line.indexOf(',') >= 0) {
            for (String word : words) {
                if (word.indexOf(',') >= 0 && (word.startsWith(",") || word.endsWith(",") || !Numbers.isNumber(word))) {
                    return split(line, ',');
                }
            }
        }
        return words;
    }

    private static List<String> split(String line, char separator) {
        List<String> words = new ArrayList<>();
        int start = 0;
        boolean quoted = false;
        for (int i = 0; i <= line.length(); i++) {
            char c = i < line.length() ? line.charAt(i) : '\n';
            boolean end = c == '\n' || (!quoted && (c == '#' || c == '!'));
            boolean gap = c <= ' ' || c == ';' || c == '\u00a0' || c == separator;
            if (end || c == '"' || (gap && !quoted)) {
                if (i > start) {
                    words.add(line.substring(start, i).strip());
                }
                start = i + 1;
                quoted ^= c == '"';
            }
            if (end) {
                break;
            }
        }
        return words;
    }
}
