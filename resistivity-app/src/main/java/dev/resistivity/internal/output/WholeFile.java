package dev.resistivity.internal.output;

import dev.resistivity.internal.input.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file whole or not at all: beside its place first, then moved over it. */
public final class WholeFile {
    private WholeFile() {}

    /** What a file holds. It may close the stream, and must flush any writer that it wraps round it. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Creates missing folders, and follows a link. A device or a pipe cannot be replaced, so it is written to. */
    public static void write(Path file, Content content) {
        try {
            if (Files.isDirectory(file)) {
                throw new InputException(file + ": this is a folder; name a file");
            } else if (Files.isRegularFile(file)) {
                replace(file.toRealPath(), content);
            } else if (Files.exists(file)) {
                fill(file, content, StandardOpenOption.WRITE);
            } else {
                replace(file.toAbsolutePath(), content);
            }
        } catch (IOException e) {
            throw fault(file, e);
        }
    }

    private static void replace(Path file, Content content) throws IOException {
        Path aside = file.resolveSibling(".resistivity-" + uniqueName() + ".part");
        Path folder = file.resolveSibling("");
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        try {
            fill(aside, content, StandardOpenOption.CREATE_NEW);
            Files.move(aside, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(aside);
        }
    }

    static void fill(Path file, Content content, StandardOpenOption option) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, option), 1 << 16)) {
            content.writeTo(out);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Files.createTempFile would seed a SecureRandom, which is slow, and hide the result from other users. */
    static String uniqueName() {
        return Long.toHexString(ThreadLocalRandom.current().nextLong());
    }

    static InputException fault(Path path, IOException e) {
        return new InputException(path + ": cannot write here (" + reason(e) + "); mend that or choose another place");
    }

    private static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        } else if (e instanceof NoSuchFileException) {
            return "no such folder, and it cannot be made";
        } else if (e instanceof FileAlreadyExistsException inTheWay) {
            return inTheWay.getFile() + " is not a folder";
        } else if (e instanceof FileSystemException other && other.getReason() != null) {
            return other.getReason();
        }
        return String.valueOf(e.getMessage());
    }
}
