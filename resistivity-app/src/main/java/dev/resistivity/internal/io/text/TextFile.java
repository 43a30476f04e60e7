package dev.resistivity.internal.io.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** A text file as people save it: in UTF-8, UTF-16 or Latin-1, with any line ends, and perhaps gzipped. */
public final class TextFile {
    private static final int SNIFFED_BYTES = 4096;

    private final Path path;
    private final String text;

    private TextFile(Path path, String text) {
        this.path = path;
        this.text = text;
    }

    public static TextFile read(Path path) {
        return read(path, Limits.FILE_BYTES);
    }

    /** Reads a file of at most {@code maxBytes}, packed or unpacked. */
    public static TextFile read(Path path, long maxBytes) {
        return of(path, bytes(path, maxBytes));
    }

    /** A file's content, unpacked if it is gzipped. */
    public static byte[] bytes(Path path, long maxBytes) {
        int limit = (int) Math.min(maxBytes, Integer.MAX_VALUE - 16);
        byte[] bytes = load(path, limit);
        return startsWith(bytes, 0x1f, 0x8b) ? unpack(path, bytes, limit) : bytes;
    }

    public static TextFile of(Path path, byte[] bytes) {
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw new InputException(path + ": is a workbook or an archive, not text; save it as CSV, or unpack it");
        }
        TextFile file = new TextFile(path, tidy(decode(bytes)));
        int zero = file.text.indexOf('\0');
        if (zero >= 0) {
            throw InputException.at(
                    path, file.breaksBefore(zero) + 1, "holds binary data, not text; export the file as text");
        }
        return file;
    }

    /** The whole text, without a byte-order mark, and with every line end as {@code \n}. */
    public String text() {
        return text;
    }

    /** The lines without their ends. Each call indexes the text anew, so keep the list. */
    public List<String> lines() {
        int count = breaksBefore(text.length()) + (text.isEmpty() || text.endsWith("\n") ? 0 : 1);
        if (count > Limits.LINES) {
            throw new InputException(path + ": has more lines than the limit of " + Limits.LINES + "; split it");
        }
        int[] starts = new int[count + 1];
        for (int i = 1; i <= count; i++) {
            int end = text.indexOf('\n', starts[i - 1]);
            starts[i] = (end < 0 ? text.length() : end) + 1;
        }
        return new AbstractList<>() {
            @Override
            public String get(int index) {
                return text.substring(starts[index], starts[index + 1] - 1);
            }

            @Override
            public int size() {
                return count;
            }
        };
    }

    /** Counts no further than just past the limit on lines. */
    private int breaksBefore(int end) {
        int count = 0;
        for (int i = text.indexOf('\n'); i >= 0 && i < end && count <= Limits.LINES; i = text.indexOf('\n', i + 1)) {
            count++;
        }
        return count;
    }

    private static byte[] load(Path path, int limit) {
        if (Files.isDirectory(path)) {
            throw new InputException(path + ": is a folder; name a file in it");
        }
        try {
            if (Files.size(path) > limit) {
                throw tooLarge(path, limit);
            }
            if (Files.isRegularFile(path)) {
                return Files.readAllBytes(path);
            }
            try (InputStream pipe = Files.newInputStream(path)) {
                return bounded(path, pipe, limit);
            }
        } catch (NoSuchFileException e) {
            throw new InputException(path + ": no such file; check its name and folder");
        } catch (AccessDeniedException e) {
            throw new InputException(path + ": cannot be read; check its permissions");
        } catch (IOException e) {
            throw new InputException(path + ": cannot be read (" + e.getMessage() + ")");
        }
    }

    private static byte[] unpack(Path path, byte[] packed, int limit) {
        // The last four bytes state the unpacked size. They are noise in a cut-off file, so they only spare memory.
        long stated = packed.length < 4
                ? 0
                : Integer.toUnsignedLong(
                        ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN).getInt(packed.length - 4));
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), 1 << 16)) {
            if (stated <= limit) {
                return bounded(path, in, limit);
            }
            byte[] scratch = new byte[1 << 16];
            long size = 0;
            for (int read = 0; read >= 0 && size <= limit; read = in.read(scratch)) {
                size += read;
            }
            throw tooLarge(path, limit);
        } catch (IOException e) {
            throw new InputException(path + ": the gzip data are cut off or damaged; copy the file again");
        }
    }

    private static byte[] bounded(Path path, InputStream in, int limit) throws IOException {
        byte[] bytes = in.readNBytes(limit);
        if (in.read() >= 0) {
            throw tooLarge(path, limit);
        }
        return bytes;
    }

    private static InputException tooLarge(Path path, int limit) {
        String size = limit % (1 << 20) == 0 ? (limit >> 20) + " MiB" : limit + " bytes";
        return new InputException(path + ": is larger than the limit of " + size + "; split it or thin it out");
    }

    private static String decode(byte[] bytes) {
        int[] zeros = new int[2];
        int sniffed = Math.min(bytes.length, SNIFFED_BYTES);
        for (int i = 0; i < sniffed; i++) {
            zeros[i & 1] += bytes[i] == 0 ? 1 : 0;
        }
        // In UTF-16 every other byte of a digit or a Latin letter is zero.
        if (startsWith(bytes, 0xff, 0xfe) || (zeros[1] > sniffed / 4 && zeros[0] <= zeros[1] / 8)) {
            return new String(bytes, UTF_16LE);
        }
        if (startsWith(bytes, 0xfe, 0xff) || (zeros[0] > sniffed / 4 && zeros[1] <= zeros[0] / 8)) {
            return new String(bytes, UTF_16BE);
        }
        String text = new String(bytes, UTF_8);
        // Windows-1252 is what is meant by Latin-1: the same letters, plus dashes and quotes.
        boolean isUtf8 = text.indexOf('\ufffd') < 0 || startsWith(bytes, 0xef, 0xbb, 0xbf);
        return isUtf8 ? text : new String(bytes, Charset.forName("windows-1252"));
    }

    /** Drops the byte-order mark and the end-of-file mark of DOS, and unifies line ends. */
    private static String tidy(String text) {
        String body =
                text.substring(text.startsWith("\ufeff") ? 1 : 0, text.length() - (text.endsWith("\032") ? 1 : 0));
        return body.indexOf('\r') < 0 ? body : body.replace("\r\n", "\n").replace('\r', '\n');
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xff) != mark[i]) {
                return false;
            }
        }
        return true;
    }
}
