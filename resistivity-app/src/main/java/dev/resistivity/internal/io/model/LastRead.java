package dev.resistivity.internal.io.model;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.survey.protocol.ProtocolReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * What some keys of a model gave, which is given again while they and their files stay the same. Files are compared by
 * content, since a loop may rewrite one within a tick of the clock.
 */
final class LastRead<T> {
    private final boolean keeps;
    private @Nullable Kept<T> kept;

    private record Kept<T>(List<Object> sources, T value, List<String> notes) {}

    /** A model that is read only once need not pay for the comparison. */
    LastRead(boolean keeps) {
        this.keeps = keeps;
    }

    /** The reader must depend on nothing but these keys. Its notes are added either way. */
    T of(List<Node> keys, List<String> notes, Function<List<String>, T> reader) {
        Optional<List<Object>> sources = keeps ? sources(keys) : Optional.empty();
        if (sources.isEmpty()) {
            return reader.apply(notes);
        }
        if (kept == null || !kept.sources.equals(sources.get())) {
            kept = null;
            List<String> own = new ArrayList<>();
            kept = new Kept<>(sources.get(), reader.apply(own), own);
        }
        notes.addAll(kept.notes);
        return kept.value;
    }

    /** None if a file cannot be read, which the reader then reports. */
    private static Optional<List<Object>> sources(List<Node> keys) {
        List<Object> sources = new ArrayList<>();
        try {
            for (Node key : keys) {
                sources.add(key.signature());
                for (Path file : ModelFiles.namedFiles(key)) {
                    sources.add(checksum(file));
                    Optional<Path> table = ProtocolReader.findTable(file);
                    sources.add(table.isPresent() ? checksum(table.get()) : "");
                }
            }
        } catch (IOException | InvalidPathException unreadable) {
            return Optional.empty();
        }
        return Optional.of(sources);
    }

    private static List<Long> checksum(Path file) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) > Limits.FILE_BYTES) {
            throw new IOException(file + " is no plain file within the limit");
        }
        var sum = new CRC32C();
        try (InputStream in = new CheckedInputStream(Files.newInputStream(file), sum)) {
            return List.of(in.transferTo(OutputStream.nullOutputStream()), sum.getValue());
        }
    }
}
