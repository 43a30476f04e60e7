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

    /** Later versions may keep three Cole-Cole parameters for each of 64,000 readings before the records. */
    private static final int COLE_COLE = 3 * 64_000 * Float.BYTES;

    /** From this version on the header ends in a folder and a list of waveform files, and each record names two. */
    private static final int WITH_WAVEFORMS = 4;

    private static final int FOLDER = 260;
    private static final Set<Integer> TYPES = Set.of(3, 4, 5, 8, 9, 11);

    /** Places in a record, in bytes. The floats are x of A B M N, their y, their z, SP, Vp, In, ρa, M and the spread. */
    private static final int EXTRAS = 2;

    private static final int HAS_XYZ = 12;
    private static final int IGNORED = 14;
    private static final int FLOATS = 16;
    private static final int SHORTEST = 280;
    private static final String CURE = "; export the file from Prosys as a spreadsheet";

    private final Source source;
    private final ByteBuffer bytes;
    private final int version;
    private final Draft draft;

    private SyscalBinaryReader(Source source) {
        this.source = source;
        bytes = source.binary().order(ByteOrder.LITTLE_ENDIAN);
        version = bytes.get(0);
        draft = new Draft(source, "Syscal binary");
        draft.ipKind = IpKind.CHARGEABILITY;
    }

    public static boolean recognises(Opening opening) {
        ByteBuffer bytes = opening.file().source().binary().order(ByteOrder.LITTLE_ENDIAN);
        return bytes.limit() > 4 && bytes.getInt(0) >>> 8 == 0x800000;
    }

    public static Draft read(Rows rows) {
        return new SyscalBinaryReader(rows.source()).readAll();
    }

    private Draft readAll() {
        if (version < 1 || version > WITH_WAVEFORMS || !TYPES.contains((int) bytes.get(4))) {
            throw source.error(
                    1,
                    "Syscal files of version " + version + " and instrument type " + bytes.get(4) + " cannot be read"
                            + CURE);
        }
        int at = firstRecord();
        do {
            at += readRecord(at);
        } while (!isZeroFrom(at));
        if (at < bytes.limit()) {
            draft.notes.add("warning: the last " + (bytes.limit() - at)
                    + " bytes are all zero; check that no readings are lost");
        }
        draft.settlePositions();
        draft.notes.add("the self-potentials and single decay windows were not used");
        return draft;
    }

    /** Readers disagree on which versions have the Cole-Cole table, so the file itself decides. */
    private int firstRecord() {
        int afterTable = afterWaveforms(HEADER + COLE_COLE);
        int direct = afterWaveforms(HEADER);
        return !isRecord(direct) && version > 2 && isRecord(afterTable) ? afterTable : direct;
    }

    private int afterWaveforms(int start) {
        if (version < WITH_WAVEFORMS) {
            return start;
        }
        int at = start + FOLDER + Short.BYTES;
        for (int files = unsigned(start + FOLDER); files > 0 && at < bytes.limit(); files--) {
            at += Short.BYTES + unsigned(at);
        }
        return at;
    }

    /** Returns the record's length. */
    private int readRecord(int at) {
        int number = draft.readingCount() + 1;
        // Voltages and a temperature may follow, and then a date.
        int extras = unsigned(at + EXTRAS);
        int length =
                SHORTEST + (extras == 3 ? 24 : extras == 2 ? 16 : 0) + (version < WITH_WAVEFORMS ? 0 : 2 * Short.BYTES);
        if (at + length > bytes.limit()) {
            throw source.error(
                    number, "the file ends at byte " + bytes.limit() + ", before this record does; it is cut off");
        } else if (!isRecord(at)) {
            throw source.error(
                    number, "the record at byte " + at + " is damaged, or has a layout that is not known" + CURE);
        }
        // Each float as its shortest decimal, so that a position typed as 0.1 is 0.1.
        Row row = new Row(
                source,
                number,
                IntStream.range(0, 18)
                        .mapToObj(i -> Float.toString(bytes.getFloat(at + FLOATS + Float.BYTES * i)))
                        .toList());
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
        if (unsigned(at + IGNORED) == 1) {
            draft.flag("marked-invalid");
        }
        return length;
    }

    private boolean isRecord(int at) {
        return unsigned(at + HAS_XYZ) == 1 && unsigned(at + EXTRAS) <= 3;
    }

    /** A 16-bit number, or 0 past the end. */
    private int unsigned(int at) {
        return at + Short.BYTES > bytes.limit() ? 0 : Short.toUnsignedInt(bytes.getShort(at));
    }

    private boolean isZeroFrom(int at) {
        return IntStream.range(at, bytes.limit()).allMatch(i -> bytes.get(i) == 0);
    }
}
