package dev.resistivity.internal.io.vtk;

import dev.resistivity.internal.domain.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.function.ToDoubleFunction;
import java.util.zip.InflaterInputStream;

/** A {@code DataArray} element, not yet decoded. Memory grows with the data found, never with a count claimed. */
record StoredArray(Path file, int line, Map<String, String> attributes, StringBuilder text) {
    /** The data after the XML, which start at an index of the file's bytes. */
    record Appended(byte[] bytes, int start, boolean raw) {}

    private record NumberType(int bytes, ToDoubleFunction<ByteBuffer> next) {}

    String name() {
        return attributes.getOrDefault("Name", "");
    }

    int components() {
        return (int) whole("NumberOfComponents", "1", 1, 9);
    }

    InputException fault(String cause) {
        return InputException.at(file, line, "the array '" + name() + "' " + cause + "; save the file again");
    }

    /** Exactly so many values, given the attributes of the file's root element. */
    double[] decode(long count, Map<String, String> root, Appended appended) {
        String format = attributes.getOrDefault("format", "");
        if (format.equals("ascii")) {
            return parse(count);
        }
        NumberType type = type();
        if (count * type.bytes() > VtkReader.MAX_BYTES) {
            throw InputException.at(file, line, "'" + name() + "' is past the limit of 1 GiB; coarsen the grid");
        }
        try {
            ByteBuffer bytes = unpack(source(format, appended), (int) count * type.bytes(), root);
            double[] values = new double[(int) count];
            for (int i = 0; i < values.length; i++) {
                values[i] = type.next().applyAsDouble(bytes);
            }
            return values;
        } catch (IOException e) {
            throw fault("is damaged or cut off");
        }
    }

    private double[] parse(long count) {
        StringTokenizer words = new StringTokenizer(text.toString());
        if (words.countTokens() != count) {
            throw fault("has " + words.countTokens() + " values where the grid needs " + count);
        }
        double[] values = new double[(int) count];
        for (int i = 0; i < values.length; i++) {
            String word = words.nextToken();
            try {
                values[i] = switch (word.toLowerCase(Locale.ROOT)) {
                    case "nan", "-nan" -> Double.NaN;
                    case "inf" -> Double.POSITIVE_INFINITY;
                    case "-inf" -> Double.NEGATIVE_INFINITY;
                    default -> Double.parseDouble(word);
                };
            } catch (NumberFormatException e) {
                throw fault("has no number as its value " + (i + 1));
            }
        }
        return values;
    }

    private InputStream source(String format, Appended appended) {
        if (format.equals("binary")) {
            return new Base64Runs(text.toString().getBytes(StandardCharsets.ISO_8859_1), 0);
        } else if (!format.equals("appended")) {
            throw fault("has a format other than ascii, binary or appended");
        }
        byte[] bytes = appended.bytes();
        int from = appended.start() + (int) whole("offset", "", 0, bytes.length - appended.start());
        return appended.raw()
                ? new ByteArrayInputStream(bytes, from, bytes.length - from)
                : new Base64Runs(bytes, from);
    }

    private ByteBuffer unpack(InputStream in, int size, Map<String, String> root) throws IOException {
        ByteOrder order = "BigEndian".equals(root.get("byte_order")) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        int word = "UInt64".equals(root.get("header_type")) ? 8 : 4;
        String compressor = root.getOrDefault("compressor", "");
        byte[] plain;
        if (compressor.isEmpty()) {
            plain = take(in, count(take(in, word), 0, word, order));
        } else if (compressor.equals("vtkZLibDataCompressor")) {
            long blocks = count(take(in, 3L * word), 0, word, order);
            byte[] sizes = take(in, blocks * word);
            ByteArrayOutputStream inflated = new ByteArrayOutputStream();
            for (int block = 0; block < blocks && inflated.size() <= size; block++) {
                byte[] packed = take(in, count(sizes, block, word, order));
                try (InputStream zlib = new InflaterInputStream(new ByteArrayInputStream(packed))) {
                    inflated.writeBytes(zlib.readNBytes(size + 1 - inflated.size()));
                }
            }
            plain = inflated.toByteArray();
        } else {
            throw new InputException(file + ": compressed by " + compressor + "; save it with ZLib or no compression");
        }
        if (plain.length != size) {
            throw fault("has " + (plain.length < size ? "fewer" : "more") + " values than the grid needs");
        }
        return ByteBuffer.wrap(plain).order(order);
    }

    private static long count(byte[] header, int index, int word, ByteOrder order) throws IOException {
        ByteBuffer words = ByteBuffer.wrap(header).order(order);
        long count = word == 8 ? words.getLong(8 * index) : words.getInt(4 * index);
        if (count < 0 || count > VtkReader.MAX_BYTES) {
            throw new EOFException();
        }
        return count;
    }

    private static byte[] take(InputStream in, long count) throws IOException {
        byte[] bytes = in.readNBytes((int) Math.min(count, VtkReader.MAX_BYTES));
        if (bytes.length < count) {
            throw new EOFException();
        }
        return bytes;
    }

    private NumberType type() {
        return switch (attributes.getOrDefault("type", "")) {
            case "Float64" -> new NumberType(8, ByteBuffer::getDouble);
            case "Float32" -> new NumberType(4, ByteBuffer::getFloat);
            case "Int64", "UInt64" -> new NumberType(8, bytes -> (double) bytes.getLong());
            case "Int32" -> new NumberType(4, ByteBuffer::getInt);
            case "UInt32" -> new NumberType(4, bytes -> (double) Integer.toUnsignedLong(bytes.getInt()));
            case "Int16" -> new NumberType(2, ByteBuffer::getShort);
            case "UInt16" -> new NumberType(2, ByteBuffer::getChar);
            case "Int8" -> new NumberType(1, ByteBuffer::get);
            case "UInt8" -> new NumberType(1, bytes -> Byte.toUnsignedInt(bytes.get()));
            default -> throw fault("does not hold numbers");
        };
    }

    private long whole(String attribute, String otherwise, long least, long most) {
        long value;
        try {
            value = Long.parseLong(attributes.getOrDefault(attribute, otherwise).strip());
        } catch (NumberFormatException e) {
            value = least - 1;
        }
        if (value < least || value > most) {
            throw fault("needs a whole number from " + least + " to " + most + " as its " + attribute);
        }
        return value;
    }

    /** Base64 with padding in its midst, where VTK ends a header; the JDK's decoders stop there. */
    private static final class Base64Runs extends InputStream {
        private static final String DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

        private final byte[] text;
        private int next;
        private int bits;
        private int bitCount;

        Base64Runs(byte[] text, int from) {
            this.text = text;
            this.next = from;
        }

        @Override
        public int read() {
            while (bitCount < 8 && next < text.length) {
                int letter = text[next++] & 0xFF;
                int digit = DIGITS.indexOf(letter);
                if (digit >= 0) {
                    bits = bits << 6 | digit;
                    bitCount += 6;
                } else if (letter == '=') {
                    bitCount = 0;
                } else if (letter > ' ') {
                    next = text.length;
                }
            }
            if (bitCount < 8) {
                return -1;
            }
            bitCount -= 8;
            return (bits >> bitCount) & 0xFF;
        }

        @Override
        public int read(byte[] into, int from, int length) {
            for (int count = 0; count < length; count++) {
                int value = read();
                if (value < 0) {
                    return count == 0 ? -1 : count;
                }
                into[from + count] = (byte) value;
            }
            return length;
        }
    }
}
