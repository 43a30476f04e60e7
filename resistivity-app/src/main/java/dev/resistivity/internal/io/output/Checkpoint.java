package dev.resistivity.internal.io.output;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.result.InversionState;
import dev.resistivity.internal.io.text.WholeFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.zip.CRC32;

/**
 * An inversion's state on disk. Version 1 is big-endian: the text {@code RESISTIVITY-CHECKPOINT}; the version, the
 * fingerprint and the counts of parameters and of iterations as 32-bit integers; the reference, the perturbation and five
 * values per iteration as doubles; and the CRC-32 of all that.
 *
 * @param fingerprint of the data and settings that the state belongs to
 */
public record Checkpoint(int fingerprint, InversionState state) {
    public static final String NAME = "checkpoint.bin";

    private static final byte[] MAGIC = "RESISTIVITY-CHECKPOINT".getBytes(StandardCharsets.US_ASCII);
    private static final int VERSION = 1;
    private static final int HEAD = MAGIC.length + 16;
    private static final int PER_ITERATION = 5;

    private static long size(int parameters, int iterations) {
        return HEAD + 8 * (2L * parameters + (long) PER_ITERATION * iterations) + 4;
    }

    public void write(Path file) {
        int parameters = state.reference().length;
        int iterations = state.history().size();
        ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(size(parameters, iterations)));
        bytes.put(MAGIC).putInt(VERSION).putInt(fingerprint).putInt(parameters).putInt(iterations);
        Arrays.stream(state.reference()).forEach(bytes::putDouble);
        Arrays.stream(state.perturbation()).forEach(bytes::putDouble);
        for (InversionState.Iteration i : state.history()) {
            DoubleStream.of(i.lambda(), i.step(), i.chi(), i.rms(), i.seconds()).forEach(bytes::putDouble);
        }
        bytes.putInt(checksum(bytes));
        WholeFile.write(file, out -> out.write(bytes.array()));
    }

    public static Checkpoint read(Path file) {
        ByteBuffer bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = ByteBuffer.wrap(in.readNBytes((int) Limits.FILE_BYTES));
        } catch (IOException e) {
            throw fault(file, "it cannot be read (" + e.getMessage() + ")");
        }
        if (bytes.limit() < HEAD || !Arrays.equals(bytes.array(), 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw fault(file, "this is not a checkpoint");
        }
        int version = bytes.position(MAGIC.length).getInt();
        if (version != VERSION) {
            throw fault(file, "it has version " + version + ", and this release reads version " + VERSION);
        }
        int fingerprint = bytes.getInt();
        int parameters = bytes.getInt();
        int iterations = bytes.getInt();
        if (parameters < 1
                || iterations < 1
                || bytes.limit() != size(parameters, iterations)
                || bytes.getInt(bytes.limit() - 4) != checksum(bytes)) {
            throw fault(file, "it is damaged or cut off");
        }
        double[] reference = doubles(bytes, parameters);
        double[] perturbation = doubles(bytes, parameters);
        List<InversionState.Iteration> history = new ArrayList<>();
        while (history.size() < iterations) {
            double[] v = doubles(bytes, PER_ITERATION);
            history.add(new InversionState.Iteration(v[0], v[1], v[2], v[3], v[4]));
        }
        return new Checkpoint(fingerprint, new InversionState(reference, perturbation, history));
    }

    private static double[] doubles(ByteBuffer bytes, int count) {
        double[] values = new double[count];
        Arrays.setAll(values, i -> bytes.getDouble());
        return values;
    }

    private static int checksum(ByteBuffer bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes.slice(0, bytes.limit() - 4));
        return (int) crc.getValue();
    }

    private static InputException fault(Path file, String cause) {
        return new InputException(file + ": " + cause + "; pass --restart to begin afresh");
    }
}
