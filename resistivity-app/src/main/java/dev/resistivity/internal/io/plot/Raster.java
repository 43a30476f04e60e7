package dev.resistivity.internal.io.plot;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Pixels that each hold a shade of some {@link Colours}, with row 0 on top. All start clear. */
public final class Raster {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};

    private final int width;
    private final int height;

    /** As PNG stores them: each row starts with its filter type, 0. */
    private final byte[] rows;

    public Raster(int width, int height) {
        this.width = width;
        this.height = height;
        rows = new byte[(width + 1) * height];
    }

    /** Sets a row's pixels from one column up to, but not including, another. */
    public void fill(int row, int from, int to, byte shade) {
        Arrays.fill(rows, row * (width + 1) + 1 + from, row * (width + 1) + 1 + to, shade);
    }

    /** Sets a column's pixels from one row up to, but not including, another. */
    public void fillColumn(int column, int from, int to, byte shade) {
        for (int row = from; row < to; row++) {
            rows[row * (width + 1) + 1 + column] = shade;
        }
    }

    public void clear(int column, int from, int to) {
        fillColumn(column, from, to, Colours.CLEAR);
    }

    public byte shade(int column, int row) {
        return rows[row * (width + 1) + 1 + column];
    }

    String dataUri(Colours colours) {
        return dataUri(colours.palette(), new byte[] {0});
    }

    /** As a white veil, whose shades are opacities from 0 to 255. */
    String veilUri() {
        byte[] white = new byte[3 * 256];
        Arrays.fill(white, (byte) 0xff);
        byte[] opacities = new byte[256];
        for (int shade = 0; shade < opacities.length; shade++) {
            opacities[shade] = (byte) shade;
        }
        return dataUri(white, opacities);
    }

    private String dataUri(byte[] palette, byte[] opacities) {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        png.writeBytes(SIGNATURE);
        byte[] eightBitsWithPalette = {8, 3, 0, 0, 0};
        ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height).put(eightBitsWithPalette);
        chunk(png, "IHDR", header.array());
        chunk(png, "PLTE", palette);
        chunk(png, "tRNS", opacities);
        chunk(png, "IDAT", deflated());
        chunk(png, "IEND", new byte[0]);
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray());
    }

    private byte[] deflated() {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        deflater.setInput(rows);
        deflater.finish();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        byte[] part = new byte[1 << 14];
        while (!deflater.finished()) {
            packed.write(part, 0, deflater.deflate(part));
        }
        deflater.end();
        return packed.toByteArray();
    }

    private static void chunk(ByteArrayOutputStream png, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, data.length + 4);
        png.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    }
}
