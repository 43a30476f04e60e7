package dev.resistivity.internal.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.io.text.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
    private static final WholeFile.Content DISK_FULL = out -> {
        out.write(new byte[100_000]);
        throw new IOException("No space left on device");
    };

    @TempDir
    Path folder;

    private static void commit(OutputFolder set, String content, String... names) {
        try (set) {
            for (String name : names) {
                set.write(name, WholeFile.text(content));
            }
            set.commit();
        }
    }

    private List<String> entries() throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.skip(1).map(path -> folder.relativize(path).toString()).toList();
        }
    }

    @Test
    void aFailedRunChangesNothing() throws IOException {
        commit(OutputFolder.open(folder), "old", "data.csv", "fields.vts");
        RunOutput failing = new RunOutput(Examples.result(Examples.lines(Frame.MAP, Examples.FLAT, 1, 8)))
                .file("survey.dat", DISK_FULL);
        assertThatThrownBy(() -> failing.writeTo(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(folder.resolve("survey.dat").toString(), "No space left");
        assertThat(entries()).containsExactlyInAnyOrder("data.csv", "fields.vts", ".resistivity-results");
        assertThat(folder.resolve("data.csv")).hasContent("old");
    }

    @Test
    void anObstacleIsFoundBeforeAnythingMoves() throws IOException {
        commit(OutputFolder.open(folder), "old", "a");
        Files.createDirectory(folder.resolve("b"));
        Files.writeString(folder.resolve("c"), "a file");
        assertThatThrownBy(() -> commit(OutputFolder.open(folder), "new", "a", "b"))
                .hasMessageContaining("in the way");
        assertThatThrownBy(() -> commit(OutputFolder.open(folder), "new", "a", "c/d"))
                .hasMessageContaining("not a folder");
        assertThat(folder.resolve("a")).hasContent("old");
    }

    @Test
    void removesOnlyItsOwnUnchangedStaleFiles() throws IOException {
        commit(OutputFolder.open(folder), "old", "kept", "stale", "edited", "input", "steps/2", "pictures/old.svg");
        commit(OutputFolder.open(folder, "other"), "other", "jacobian");
        Files.writeString(folder.resolve("edited"), "odd");
        Files.writeString(folder.resolve("pictures/mine.svg"), "old");
        OutputFolder next = OutputFolder.open(folder);
        next.spare(folder.resolve("./input"));
        commit(next, "new", "kept");
        assertThat(entries())
                .filteredOn(name -> !name.startsWith("."))
                .containsExactlyInAnyOrder("kept", "edited", "input", "jacobian", "pictures", "pictures/mine.svg");
        assertThat(folder.resolve("kept")).hasContent("new");
    }

    @Test
    void clearsAKilledRunsLeftoversButNotALiveOnes() throws IOException {
        Path killed = Files.createDirectory(folder.resolve(".resistivity-1f.part"));
        Files.createFile(killed.resolve(".lock"));
        Files.writeString(killed.resolve("data.csv"), "half");
        OutputFolder live = OutputFolder.open(folder);
        live.write("slow", WholeFile.text("done"));
        commit(OutputFolder.open(folder), "quick", "quick");
        commit(live, "");
        assertThat(entries()).containsExactlyInAnyOrder("slow", ".resistivity-results");
    }

    @Test
    void checkRefusesWhatCannotBeMadeAndMakesNothing() throws IOException {
        OutputFolder.check(folder.resolve("new/deeper"));
        assertThat(entries()).isEmpty();
        Path file = Files.createFile(folder.resolve("file"));
        assertThatThrownBy(() -> OutputFolder.check(file.resolve("out")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(file + " is not a folder");
    }

    @Test
    void aSingleFileIsReplacedWholeOrNotAtAll() throws IOException {
        Path file = folder.resolve("new/survey.dat");
        WholeFile.write(file, WholeFile.text("first"));
        WholeFile.write(Files.createSymbolicLink(folder.resolve("link"), file), WholeFile.text("second"));
        assertThatThrownBy(() -> WholeFile.write(file, DISK_FULL))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(file.toString());
        assertThat(file).hasContent("second");
        assertThat(entries()).containsExactlyInAnyOrder("new", "new/survey.dat", "link");
    }
}
