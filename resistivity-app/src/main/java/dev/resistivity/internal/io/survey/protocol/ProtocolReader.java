package dev.resistivity.internal.io.survey.protocol;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Quantity;
import dev.resistivity.internal.io.survey.rows.Opening;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The protocol files of R2 and R3t: an index, then M N A B as numbers or as pairs of string and number. */
public final class ProtocolReader {
    public static final String FORMAT = "R2/R3t protocol";

    /** What our own files say after their count, since the format leaves a further column unexplained. */
    static final String WITH_ERRORS = "with errors in ohm";

    private ProtocolReader() {}

    public static boolean recognises(Opening opening) {
        return opening.listsOthers()
                && opening.width(0) < 5
                && opening.width(1) >= 5
                && IntStream.range(0, 5).allMatch(i -> opening.cell(1, i) >= 0 && opening.cell(1, i) % 1 == 0);
    }

    public static Draft read(Rows rows) {
        Draft draft = new Draft(rows.source(), FORMAT);
        Row head = rows.nextNumbers("the number of readings");
        int count = head.count(0, "readings", Limits.READINGS);
        rows.skipCaptions();
        int width = rows.next("the first reading").valueCount();
        rows.back();
        int parts = width >= 9 ? 2 : 1;
        int value = 1 + 4 * parts;
        boolean errors = head.says(WITH_ERRORS) && width > value + 1;
        for (int i = 0; i < count; i++) {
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
            if (width > value) {
                draft.set(Quantity.RESISTANCE, row.value(value, "the resistance"));
            }
            if (errors) {
                draft.set(Quantity.ABSOLUTE_ERROR, row.value(value + 1, "the error"));
            }
        }
        rows.expectEnd(count);
        if (width > value + (errors ? 2 : 1)) {
            draft.notes.add("the columns after the resistance were left out: the file does not say whether they are"
                    + " errors, phases or apparent resistivities");
        }
        return draft;
    }

    private static int electrode(Row row, int index, int parts, Draft draft) {
        int number = row.whole(index + parts - 1, "an electrode's number", 0, Integer.MAX_VALUE);
        String string = parts == 1 ? "" : row.whole(index, "a string's number", 0, Integer.MAX_VALUE) + " ";
        return number == 0 ? 0 : draft.electrodeNamed(row, string + number);
    }

    /** Where the table of a protocol file is written: {@code line.dat} has {@code line-elec.csv}. */
    public static Path tableOf(Path file) {
        return file.resolveSibling(stem(file) + "-elec.csv");
    }

    /** The table beside a protocol file, under our name for it or ResIPy's. */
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
