package dev.resistivity.internal.io.vtk;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.zip.Deflater;

/**
 * An array as VTK's inline binary text. First comes a header: the number of blocks, a block's size, the last one's
 * size and each one's compressed size. Then come the zlib blocks. The two parts are put in base64 separately.
 */
final class Compressed {
    private static final int BLOCK_BYTES = 1 << 15;

    /** Data that shrink little are the slowest to deflate, so after a block that does not halve, so many are stored. */
    private static final int BLOCKS_STORED = 15;

    private Compressed() {}

    static void write(DataArray array, OutputStream out) throws IOException {
        List<byte[]> blocks = deflate(array);
        ByteBuffer header = ByteBuffer.allocate(8 * (3 + blocks.size())).order(ByteOrder.LITTLE_ENDIAN);
        header.putLong(blocks.size()).putLong(BLOCK_BYTES);
        header.putLong((long) array.values().length * array.type().bytes % BLOCK_BYTES);
        for (byte[] block : blocks) {
            header.putLong(block.length);
        }
        Base64.Encoder base64 = Base64.getEncoder();
        out.write(base64.encode(header.array()));
        byte[] rest = {};
        for (byte[] block : blocks) {
            byte[] joined = Arrays.copyOf(rest, rest.length + block.length);
            System.arraycopy(block, 0, joined, rest.length, block.length);
            int whole = joined.length / 3 * 3;
            out.write(base64.encode(Arrays.copyOf(joined, whole)));
            rest = Arrays.copyOfRange(joined, whole, joined.length);
        }
        out.write(base64.encode(rest));
    }

    private static List<byte[]> deflate(DataArray array) {
        List<byte[]> blocks = new ArrayList<>();
        ByteBuffer plain = ByteBuffer.allocate(BLOCK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        byte[] packed = new byte[2 * BLOCK_BYTES];
        Deflater squeezing = new Deflater(Deflater.BEST_SPEED);
        Deflater storing = new Deflater(Deflater.NO_COMPRESSION);
        try {
            int perBlock = BLOCK_BYTES / array.type().bytes;
            int toStore = 0;
            for (int from = 0; from < array.values().length; ) {
                int count = Math.min(perBlock, array.values().length - from);
                int bytes = count * array.type().bytes;
                pack(array, from, count, plain);
                Deflater deflater = toStore > 0 ? storing : squeezing;
                deflater.reset();
                deflater.setInput(plain.array(), 0, bytes);
                deflater.finish();
                int size = 0;
                while (!deflater.finished()) {
                    size += deflater.deflate(packed, size, packed.length - size);
                }
                blocks.add(Arrays.copyOf(packed, size));
                toStore = toStore > 0 ? toStore - 1 : size > bytes / 2 ? BLOCKS_STORED : 0;
                from += count;
            }
        } finally {
            squeezing.end();
            storing.end();
        }
        return blocks;
    }

    private static void pack(DataArray array, int from, int count, ByteBuffer into) {
        double[] values = array.values();
        if (array.type() == DataArray.Type.FLOAT64) {
            into.asDoubleBuffer().put(values, from, count);
        } else if (array.type() == DataArray.Type.FLOAT32) {
            into.asFloatBuffer().put(floats(values, from, count));
        } else {
            int[] whole = new int[count];
            for (int i = 0; i < count; i++) {
                whole[i] = (int) values[from + i];
            }
            into.asIntBuffer().put(whole);
        }
    }

    private static float[] floats(double[] values, int from, int count) {
        float[] narrow = new float[count];
        for (int i = 0; i < count; i++) {
            narrow[i] = (float) values[from + i];
        }
        return narrow;
    }
}
