package dev.resistivity.internal.io.text;

import dev.resistivity.internal.domain.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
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
                fill(Files.newOutputStream(file, StandardOpenOption.WRITE), content);
            } else {
                replace(file.toAbsolutePath(), content);
            }
        } catch (IOException e) {
            throw fault(file, e);
        }
    }

    /** Text as UTF-8. */
    public static Content text(String text) {
        return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    private static void replace(Path file, Content content) throws IOException {
        Path aside = file.resolveSibling(asideName());
        makeFolder(file.resolveSibling(""));
        try {
            fill(Files.newOutputStream(aside, StandardOpenOption.CREATE_NEW), content);
            Files.move(aside, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(aside);
        }
    }

    public static void fill(OutputStream file, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(file, 1 << 16)) {
            content.writeTo(out);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Files.createTempFile would seed a SecureRandom, which is slow, and hide the result from other users. */
    public static String asideName() {
        return ".resistivity-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part";
    }

    public static boolean isAsideName(String name) {
        return name.startsWith(".resistivity-") && name.endsWith(".part");
    }

    public static InputException fault(Path path, IOException e) {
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

    /** Files.createDirectories alone refuses a link to a folder on JDK 17. */
    public static void makeFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
    }
}
