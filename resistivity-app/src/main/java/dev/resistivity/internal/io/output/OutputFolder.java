package dev.resistivity.internal.io.output;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.io.text.WholeFile;
import dev.resistivity.internal.io.text.WholeFile.Content;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/**
 * A set of files that replaces an earlier set. All are written aside, and {@link #commit} moves them in; closing
 * without it leaves the folder's files as they were. A hidden list holds each file's checksum, so that the next set
 * removes those that it does not replace, but never one that the user has added or changed.
 */
public final class OutputFolder implements AutoCloseable {
    private final Path folder;
    private final Path list;
    private final Staging staging;
    private final Map<String, Long> checksums = Collections.synchronizedMap(new LinkedHashMap<>());
    private final List<Path> spared = new ArrayList<>();

    private OutputFolder(Path folder, String set) throws IOException {
        this.folder = folder;
        list = folder.resolve(".resistivity-" + set);
        WholeFile.makeFolder(folder);
        staging = new Staging(folder);
    }

    /** The set that {@code run} and {@code invert} share. */
    static OutputFolder open(Path folder) {
        return open(folder, "results");
    }

    /** A set of another name shares the folder with the results, and neither removes the other's files. */
    static OutputFolder open(Path folder, String set) {
        try {
            return new OutputFolder(folder, set);
        } catch (IOException e) {
            throw WholeFile.fault(folder, e);
        }
    }

    /** Refuses a folder that cannot be made or written to. Leaves nothing behind. */
    public static void check(Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing)) {
            throw new InputException(folder + ": " + existing + " is not a folder; choose another place");
        }
        try {
            Files.delete(Files.createFile(existing.resolve(WholeFile.asideName())));
        } catch (IOException e) {
            throw WholeFile.fault(folder, e);
        }
    }

    /** Writes a file aside, under a relative name such as {@code pictures/map.svg}. Threads may do so at once. */
    void write(String name, Content content) {
        if (!isInside(name) || checksums.containsKey(name)) {
            throw new IllegalArgumentException("not a new name inside the folder: " + name);
        }
        Path file = staging.resolve(name);
        CRC32 checksum = new CRC32();
        try {
            WholeFile.makeFolder(file.resolveSibling(""));
            OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
            WholeFile.fill(new CheckedOutputStream(out, checksum), content);
        } catch (IOException e) {
            throw WholeFile.fault(folder.resolve(name), e);
        }
        checksums.put(name, checksum.getValue());
    }

    /** Keeps a file that an earlier set wrote, because it is now an input. */
    void spare(Path input) {
        spared.add(input);
    }

    /** Moves the files in, in the order in which they were finished, and removes the stale ones. */
    void commit() {
        Path at = folder;
        try {
            List<String> lines = new ArrayList<>();
            for (Map.Entry<String, Long> file : checksums.entrySet()) {
                at = folder.resolve(file.getKey());
                if (Files.isDirectory(at)) {
                    throw new InputException(at + ": a folder is in the way; move it or choose another place");
                } else if (file.getKey().contains("/")) {
                    WholeFile.makeFolder(at.resolveSibling(""));
                    check(at.resolveSibling(""));
                }
                lines.add(file.getValue() + " " + file.getKey());
            }
            at = list;
            List<String> stale = staleLines();
            // Listing both sets first lets the next command tidy up if this one is killed among the moves.
            List<String> both = new ArrayList<>(lines);
            both.addAll(stale);
            writeList(both);
            for (String name : checksums.keySet()) {
                at = folder.resolve(name);
                Files.move(staging.resolve(name), at, StandardCopyOption.ATOMIC_MOVE);
            }
            for (String line : stale) {
                at = folder.resolve(nameIn(line));
                removeIfUnchanged(at, line);
            }
            if (!stale.isEmpty()) {
                writeList(lines);
            }
        } catch (IOException e) {
            throw WholeFile.fault(at, e);
        }
    }

    @Override
    public void close() {
        staging.remove();
    }

    private List<String> staleLines() throws IOException {
        List<String> stale = new ArrayList<>();
        if (Files.isRegularFile(list)) {
            for (String line : new String(Files.readAllBytes(list), StandardCharsets.UTF_8).split("\n", -1)) {
                if (isInside(nameIn(line)) && !checksums.containsKey(nameIn(line))) {
                    stale.add(line);
                }
            }
        }
        return stale;
    }

    private void writeList(List<String> lines) throws IOException {
        Path aside = staging.resolve(".list");
        Files.writeString(aside, String.join("\n", lines) + "\n");
        Files.move(aside, list, StandardCopyOption.ATOMIC_MOVE);
    }

    private void removeIfUnchanged(Path file, String line) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || !Files.isReadable(file)) {
            return;
        }
        for (Path input : spared) {
            if (Files.exists(input) && Files.isSameFile(input, file)) {
                return;
            }
        }
        CRC32 checksum = new CRC32();
        try (InputStream in = Files.newInputStream(file)) {
            in.transferTo(new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
        }
        if (line.startsWith(checksum.getValue() + " ")) {
            Files.delete(file);
            Path parent = file.resolveSibling("");
            if (nameIn(line).contains("/") && !Files.isSymbolicLink(parent) && isEmpty(parent)) {
                Files.delete(parent);
            }
        }
    }

    private static boolean isEmpty(Path folder) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            return !entries.iterator().hasNext();
        }
    }

    private static String nameIn(String line) {
        return line.substring(line.indexOf(' ') + 1);
    }

    private static boolean isInside(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) < ' ' || name.charAt(i) == '\\' || name.charAt(i) == ':') {
                return false;
            }
        }
        return !name.isEmpty() && !name.startsWith("/") && !("/" + name).contains("/.");
    }
}
