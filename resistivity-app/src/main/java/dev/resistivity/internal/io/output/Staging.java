package dev.resistivity.internal.io.output;

import dev.resistivity.internal.io.text.WholeFile;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A hidden folder for unfinished files. Its owner holds a lock in it, which tells it from a killed command's. */
final class Staging {
    private static final String LOCK = ".lock";

    /** How long something aside that cannot show a lock must have lain unchanged to count as left over. */
    private static final long IDLE_MILLISECONDS = 600_000;

    private final Path path;
    private final FileChannel lock;

    /** Also clears what killed commands left in the parent. */
    Staging(Path parent) throws IOException {
        for (File entry : entries(parent)) {
            if (WholeFile.isAsideName(entry.getName()) && isLeftOver(entry.toPath())) {
                delete(entry.toPath());
            }
        }
        path = Files.createDirectory(parent.resolve(WholeFile.asideName()));
        Path unlocked = path.resolve(".unlocked");
        lock = FileChannel.open(unlocked, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        if (takes(lock)) {
            Files.move(unlocked, path.resolve(LOCK));
        }
    }

    Path resolve(String name) {
        return path.resolve(name);
    }

    void remove() {
        try {
            lock.close();
        } catch (IOException e) {
            // The lock ends with the process in any case.
        }
        delete(path);
    }

    private static boolean isLeftOver(Path aside) {
        try (FileChannel lock = FileChannel.open(aside.resolve(LOCK), StandardOpenOption.WRITE)) {
            return takes(lock);
        } catch (IOException e) {
            return System.currentTimeMillis() - aside.toFile().lastModified() > IDLE_MILLISECONDS;
        }
    }

    /** False if another holds the lock, or if the file system has no locks. */
    private static boolean takes(FileChannel lock) {
        try {
            return lock.tryLock() != null;
        } catch (IOException | OverlappingFileLockException e) {
            return false;
        }
    }

    /** Follows no link. What cannot be deleted stays for the next command to try. */
    private static void delete(Path path) {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            for (File entry : entries(path)) {
                delete(entry.toPath());
            }
        }
        path.toFile().delete();
    }

    private static File[] entries(Path folder) {
        File[] entries = folder.toAbsolutePath().toFile().listFiles();
        return entries == null ? new File[0] : entries;
    }
}
