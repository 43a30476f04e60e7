package dev.resistivity.internal.io.survey.syscal;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.IpKind;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Quantity;
import dev.resistivity.internal.io.survey.rows.Opening;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;
import dev.resistivity.internal.io.survey.rows.Source;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/** Prosys's little-endian .bin files: a version, the instrument's type, a comment, and records that say their length. */
public final class SyscalBinaryReader {
    private static final int HEADER = 4 + 1 + 1024;

    /** Version 3 keeps three Cole-Cole parameters for each of 64,000 readings before the records. */
    private static final int COLE_COLE = 3 * 64_000 * Float.BYTES;

    private static final Set<Integer> TYPES = Set.of(3, 4, 5, 8, 9, 11);

    /** Places in a record, in bytes. The floats are x of A B M N, their y, their z, SP, Vp, In, ρa, M and the spread. */
    private static final int EXTRAS = 2;

    private static final int HAS_XYZ = 12;
    private static final int IGNORED = 14;
    private static final int FLOATS = 16;
    private static final int SHORTEST = 280;

    private SyscalBinaryReader() {}

    public static boolean recognises(Opening opening) {
        ByteBuffer bytes = opening.file().source().binary().order(ByteOrder.LITTLE_ENDIAN);
        return bytes.limit() > 4 && bytes.getInt(0) >>> 8 == 0x800000;
    }

    public static Draft read(Rows rows) {
        Source source = rows.source();
        ByteBuffer bytes = source.binary().order(ByteOrder.LITTLE_ENDIAN);
        int version = bytes.get(0);
        if (version < 1 || version > 3 || !TYPES.contains((int) bytes.get(4))) {
            throw source.error(
                    1,
                    "Syscal files of version " + version + " and instrument type " + bytes.get(4)
                            + " cannot be read; export the file from Prosys as a spreadsheet");
        }
        Draft draft = new Draft(source, "Syscal binary");
        draft.ipKind = IpKind.CHARGEABILITY;
        int at = HEADER + (version == 3 ? COLE_COLE : 0);
        do {
            int number = draft.readingCount() + 1;
            int extras = at + SHORTEST > bytes.limit() ? 0 : bytes.getShort(at + EXTRAS);
            // Voltages and a temperature may follow, and then a date.
            int length = SHORTEST + (extras == 3 ? 24 : extras == 2 ? 16 : 0);
            if (at + length > bytes.limit()) {
                throw source.error(
                        number, "the file ends at byte " + bytes.limit() + ", inside this record; it is cut off");
            } else if (extras < 0 || extras > 3 || bytes.getShort(at + HAS_XYZ) != 1) {
                throw source.error(
                        number,
                        "the record at byte " + at + " is damaged, or has a layout that is not known;"
                                + " export the file from Prosys as a spreadsheet");
            }
            readRecord(cells(source, number, bytes, at + FLOATS), draft);
            if (bytes.getShort(at + IGNORED) != 0) {
                draft.flag("marked-invalid");
            }
            at += length;
        } while (at < bytes.limit());
        draft.settlePositions();
        draft.notes.add("the self-potentials and single decay windows were not used");
        return draft;
    }

    /** Each float as its shortest decimal, so that a position typed as 0.1 is 0.1. */
    private static Row cells(Source source, int number, ByteBuffer bytes, int first) {
        return new Row(
                source,
                number,
                IntStream.range(0, 18)
                        .mapToObj(i -> Float.toString(bytes.getFloat(first + Float.BYTES * i)))
                        .toList());
    }

    private static void readRecord(Row row, Draft draft) {
        int[] e = new int[4];
        Arrays.setAll(
                e,
                i -> draft.electrodeAt(
                        row,
                        new Point(row.coordinate(i, "x"), row.coordinate(4 + i, "y"), row.coordinate(8 + i, "z"))));
        draft.add(row, e[0], e[1], e[2], e[3]);
        draft.set(Quantity.VOLTAGE, row.value(13, "Vp") / 1000);
        draft.set(Quantity.CURRENT, row.value(14, "In") / 1000);
        draft.set(Quantity.APPARENT_RESISTIVITY, row.value(15, "Rho"));
        draft.set(Quantity.IP, row.value(16, "M"));
        draft.set(Quantity.STACK_ERROR, row.value(17, "Dev.") / 100);
    }
}
