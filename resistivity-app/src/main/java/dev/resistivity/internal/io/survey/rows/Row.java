package dev.resistivity.internal.io.survey.rows;

import static dev.resistivity.internal.domain.InputException.quote;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.text.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The cells of one line. Each accessor takes the cell's name, for its error message. */
public record Row(Source source, int line, List<String> cells) {
    private static final Set<String> NO_VALUE = Set.of(
            "",
            "-",
            "--",
            "*",
            "?",
            "na",
            "n/a",
            "#n/a",
            "nan",
            "-nan",
            "null",
            "none",
            "inf",
            "+inf",
            "-inf",
            "infinity",
            "-infinity",
            "#div/0!",
            "#value!",
            "#num!");

    public int size() {
        return cells.size();
    }

    /** How many cells from the first on are numbers. */
    public int width() {
        int width = 0;
        while (width < size() && Numbers.isNumber(cells.get(width))) {
            width++;
        }
        return width;
    }

    /** The same, counting also what stands for a missing number, such as {@code nan}. */
    public int valueCount() {
        int count = 0;
        while (count < size() && (Numbers.isNumber(cells.get(count)) || isMissing(count))) {
            count++;
        }
        return count;
    }

    public boolean isCaption() {
        return !Numbers.isNumber(cells.get(0));
    }

    /** Whether the row holds these words, given in lower case. */
    public boolean says(String words) {
        return String.join(" ", cells).toLowerCase(Locale.ROOT).contains(words);
    }

    public String text(int index, String what) {
        if (index >= size()) {
            throw error(what + " is missing: the row ends after " + size() + " values; complete it or remove it");
        }
        return cells.get(index);
    }

    public boolean isMissing(int index) {
        return index >= size() || NO_VALUE.contains(cells.get(index).toLowerCase(Locale.ROOT));
    }

    /** A measured value, or NaN where the cell says that there is none. */
    public double value(int index, String what) {
        String text = text(index, what);
        double value = Numbers.parse(text);
        if (Double.isNaN(value) && !isMissing(index)) {
            throw notNumber(index, what);
        }
        source.checkDecimalMark(text, line);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    public double number(int index, String what) {
        double value = value(index, what);
        if (Double.isNaN(value)) {
            throw notNumber(index, what);
        }
        return value;
    }

    public double positive(int index, String what) {
        double value = coordinate(index, what);
        if (value <= 0) {
            throw error(what + " must be positive, not " + quote(cells.get(index)));
        }
        return value;
    }

    public double coordinate(int index, String what) {
        double value = number(index, what);
        if (Math.abs(value) > Limits.COORDINATE) {
            throw error(what + " is " + quote(cells.get(index)) + ", past the limit of 1e9; give it in metres");
        }
        return value;
    }

    /** The x, y and z that start at a cell. */
    public Point point(int index) {
        return new Point(coordinate(index, "x"), coordinate(index + 1, "y"), coordinate(index + 2, "z"));
    }

    public int whole(int index, String what, int least, int most) {
        double value = number(index, what);
        if (value != Math.rint(value) || value < least || value > most) {
            throw error(what + " must be a whole number from " + least + " to " + most + ", not "
                    + quote(cells.get(index)));
        }
        return (int) value;
    }

    /** A count of things, which is never trusted with an allocation. */
    public int count(int index, String things, int limit) {
        if (number(index, "the number of " + things) > limit) {
            throw error(cells.get(index) + " " + things + " are past the limit of " + limit
                    + "; correct the count, or split the survey");
        }
        return whole(index, "the number of " + things, 0, limit);
    }

    public boolean flag(int index, String what) {
        return switch (text(index, what).toLowerCase(Locale.ROOT)) {
            case "1", "1.0", "1,0", "true", "t", "yes", "y", "x", "wahr", "vrai" -> true;
            case "0", "0.0", "0,0", "false", "f", "no", "n", "", "falsch", "faux" -> false;
            default -> throw error(what + " must be 0, 1, true or false, not " + quote(cells.get(index)));
        };
    }

    /** Checks the number of values, since one too many or too few shifts the rest into the wrong columns. */
    public void expect(int count, String layout) {
        int found = valueCount();
        if (found < count && found < size()) {
            throw notNumber(found, "value " + (found + 1) + " of '" + layout + "'");
        }
        if (found != count) {
            throw error("expected " + count + " values (" + layout + ") but found " + found
                    + "; check for a cut-off row, a wrong count above, or mixed decimal marks");
        }
    }

    public InputException error(String cause) {
        return source.error(line, cause);
    }

    private InputException notNumber(int index, String what) {
        return error(what + " must be a plain number, not " + quote(cells.get(index)));
    }
}
