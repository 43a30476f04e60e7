package dev.resistivity.internal.io.survey.rows;

import static dev.resistivity.internal.domain.InputException.quote;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.io.text.TextFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a file that is being read, counted from 1. A binary file has none, and is counted in records. */
public final class Source {
    private static final int MOST_HEADER_LINES = 5000;

    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private final Path path;
    private final int firstElectrode;
    private List<String> lines = List.of();
    private final List<Integer> wordLines = new ArrayList<>();
    private byte[] binary = {};
    private @Nullable InputException notText;
    private boolean endsInMidLine;
    private boolean hasCommas;
    private int lineWithPoint;
    private int lineWithComma;
    private boolean hasSureDecimalComma;
    private int readings;

    /** The user says whether the file's electrode numbers start at 0 or at 1. */
    public Source(Path path, int firstElectrode) {
        this.path = path;
        this.firstElectrode = firstElectrode;
        byte[] bytes = TextFile.bytes(path, Limits.FILE_BYTES);
        TextFile file;
        try {
            file = TextFile.of(path, bytes);
        } catch (InputException e) {
            binary = bytes;
            notText = e;
            return;
        }
        lines = file.lines();
        endsInMidLine = !file.text().endsWith("\n");
        hasCommas = file.text().indexOf(',') >= 0;
        for (int i = 0; i < Math.min(lines.size(), MOST_HEADER_LINES); i++) {
            String text = lines.get(i).trim();
            if (!text.isEmpty() && (text.charAt(0) < '0' || text.charAt(0) > '9')) {
                wordLines.add(i + 1);
            }
        }
    }

    /** The bytes of a file that is not text, or none. */
    public ByteBuffer binary() {
        return ByteBuffer.wrap(binary).asReadOnlyBuffer();
    }

    /** Why the file cannot be read as text. */
    public Optional<InputException> notText() {
        return Optional.ofNullable(notText);
    }

    public int firstElectrode() {
        return firstElectrode;
    }

    /** The most readings or listed electrodes that any reader has got from the file, which tells a damaged file from a foreign one. */
    public int readings() {
        return readings;
    }

    public void reached(int count) {
        readings = Math.max(readings, count);
    }

    /** The first line that the pattern is found in, among those that a header may take, or 0. None starts with a digit. */
    public int find(Pattern pattern) {
        for (int number : wordLines) {
            if (pattern.matcher(line(number)).find()) {
                return number;
            }
        }
        return 0;
    }

    public Path path() {
        return path;
    }

    public int lineCount() {
        return lines.size();
    }

    public boolean endsInMidLine() {
        return endsInMidLine;
    }

    /** Whether the file stops, without a line break, in a number that has fewer decimals than the two above it. */
    public boolean mayEndInMidNumber() {
        int last = lineCount();
        return endsInMidLine
                && last > 2
                && decimals(last) < decimals(last - 1)
                && decimals(last - 1) == decimals(last - 2)
                && Rows.split(line(last), false).size() > 2;
    }

    private int decimals(int number) {
        List<String> cells = Rows.split(line(number), false);
        String cell = cells.isEmpty() ? "" : cells.get(cells.size() - 1);
        return cell.indexOf('.') < 0 ? 0 : cell.length() - cell.indexOf('.');
    }

    public boolean hasCommas() {
        return hasCommas;
    }

    public String line(int number) {
        String line = lines.get(number - 1);
        if (line.length() > Limits.LINE_LENGTH) {
            throw error(number, "the line is longer than the limit of " + Limits.LINE_LENGTH + " characters");
        }
        return line;
    }

    /** Whether a line is more than separators or a comment. It is quick enough to count rows by. */
    public boolean hasContent(int number) {
        String line = line(number);
        int first = 0;
        while (first < line.length() && " \t,;|\"".indexOf(line.charAt(first)) >= 0) {
            first++;
        }
        return first < line.length() && line.charAt(first) != '#' && line.charAt(first) != '!';
    }

    public InputException error(int line, String cause) {
        return notText != null
                ? new InputException(path + ": record " + line + ": " + cause)
                : InputException.at(path, Math.max(line, 1), cause);
    }

    public InputException cutOff(String missing) {
        return error(lineCount(), "the file ends before " + missing + "; it is cut off, or a count is too large");
    }

    /** A warning, if every comma in the numbers read so far could as well group thousands. */
    public Optional<String> doubtOfCommas() {
        return lineWithComma == 0 || hasSureDecimalComma
                ? Optional.empty()
                : Optional.of("warning: the commas in " + path.getFileName() + ", as on line " + lineWithComma
                        + ", were read as decimal marks; if they group thousands, remove them");
    }

    /** Refuses a file with both 1.5 and 1,500, where one mark may group thousands. */
    public void checkDecimalMark(String number, int line) {
        if (!hasCommas) {
            return;
        }
        if (number.indexOf('.') >= 0) {
            lineWithPoint = line;
        } else if (number.indexOf(',') >= 0) {
            lineWithComma = line;
            hasSureDecimalComma =
                    hasSureDecimalComma || !GROUPED.matcher(number).matches();
        }
        if (lineWithPoint > 0 && lineWithComma > 0) {
            throw error(
                    line,
                    quote(number) + " is ambiguous: line " + lineWithPoint + " has a decimal point and line "
                            + lineWithComma + " a decimal comma; use one mark, and no thousands separators");
        }
    }
}
