package dev.resistivity.internal.io.survey.protocol;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Quantity;
import dev.resistivity.internal.io.survey.rows.Opening;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;
import dev.resistivity.internal.io.text.Numbers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The protocol files of R2 and R3t: an index, then M N A B as numbers or as pairs of string and number. */
public final class ProtocolReader {
    private static final String FORMAT = "R2/R3t protocol";

    /** What our own files say after their count, since the format leaves a further column unexplained. */
    static final String WITH_ERRORS = "with errors in ohm";

    static final String WITH_PHASES = "with phases in mrad";

    private ProtocolReader() {}

    public static boolean recognises(Opening opening) {
        return opening.listsOthers()
                && opening.width(0) < 5
                && opening.width(1) >= 5
                && isWhole(opening.first().get(1), 5);
    }

    /** Rows that count up from 1, with no count above them. */
    public static boolean recognisesUncounted(Opening opening) {
        return opening.afterLine() == 0
                && opening.width(0) >= 5
                && opening.width(1) == opening.width(0)
                && opening.cell(0, 0) == 1
                && opening.cell(1, 0) == 2
                && isWhole(opening.first().get(0), 5)
                && isWhole(opening.first().get(1), 5);
    }

    public static Draft read(Rows rows) {
        Draft draft = new Draft(rows.source(), FORMAT);
        Row head = rows.nextNumbers("the number of readings");
        boolean counted = head.width() < 5;
        int count = counted ? head.count(0, "readings", Limits.READINGS) : 0;
        Row first = counted ? rows.nextNumbers("the first reading") : head;
        rows.back();
        int width = first.valueCount();
        // Nine values are R3t's bare numbers, or those of cR2 with R, its phase and their errors.
        int parts = width > 9 || (width == 9 && isWhole(first, 9)) ? 2 : 1;
        int value = 1 + 4 * parts;
        List<Quantity> columns = columns(head, width - value, draft);
        for (int i = 0; counted ? i < count : rows.peek() != null; i++) {
            Row row = rows.next("reading", i, count);
            row.expect(width, "as in the first row: index M N A B and values");
            int m = electrode(row, 1, parts, draft);
            int n = electrode(row, 1 + parts, parts, draft);
            draft.add(
                    row,
                    electrode(row, 1 + 2 * parts, parts, draft),
                    electrode(row, 1 + 3 * parts, parts, draft),
                    m,
                    n);
            for (int k = 0; k < columns.size(); k++) {
                double cell = row.value(value + k, k == 0 ? "the resistance" : "value " + (value + k + 1));
                draft.set(columns.get(k), columns.get(k) == Quantity.IP ? -cell : cell);
            }
        }
        rows.expectEnd(count);
        if (!counted) {
            draft.notes.add(
                    "the count of readings is missing from the first line, so a cut between rows would not show");
        }
        return draft;
    }

    /** What so many values after the electrodes are, as far as that is certain. */
    private static List<Quantity> columns(Row head, int count, Draft draft) {
        if (count == 4 || (count == 2 && head.says(WITH_PHASES))) {
            draft.notes.add("the values were read as those of cR2 and cR3t: R, phase"
                    + (count == 4 ? ", error of R, error of phase" : "")
                    + "; the phases' signs were turned, so that a lag is positive");
            return List.of(Quantity.RESISTANCE, Quantity.IP, Quantity.ABSOLUTE_ERROR, Quantity.IP_ERROR)
                    .subList(0, count);
        }
        int known = head.says(WITH_ERRORS) ? 2 : 1;
        if (count > known) {
            draft.notes.add("the columns after the resistance were left out: the file does not say whether they are"
                    + " errors, phases or apparent resistivities");
        }
        return List.of(Quantity.RESISTANCE, Quantity.ABSOLUTE_ERROR).subList(0, Math.max(0, Math.min(count, known)));
    }

    private static boolean isWhole(Row row, int cells) {
        return row.cells().stream().limit(cells).mapToDouble(Numbers::parse).allMatch(v -> v >= 0 && v % 1 == 0);
    }

    private static int electrode(Row row, int index, int parts, Draft draft) {
        int number = row.whole(index + parts - 1, "an electrode's number", 0, Integer.MAX_VALUE);
        String string = parts == 1 ? "" : row.whole(index, "a string's number", 0, Integer.MAX_VALUE) + " ";
        return draft.electrodeNamed(row, string + number);
    }

    /** Where the table of a protocol file is written: {@code line.dat} has {@code line-elec.csv}. */
    public static Path tableOf(Path file) {
        return file.resolveSibling(stem(file) + "-elec.csv");
    }

    /** The table beside a file of numbered readings, under our name for it or ResIPy's. */
    public static Optional<Path> findTable(Path file) {
        Stream<Path> theirs = stem(file).contains("protocol")
                ? Stream.of(file.resolveSibling(stem(file).replace("protocol", "elec") + ".csv"))
                : Stream.of();
        return Stream.concat(Stream.of(tableOf(file)), theirs)
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static String stem(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }
}
