package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.internal.cli.Main;
import dev.resistivity.internal.io.model.ModelFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the first release wrote must keep opening. */
class ReleasedResultsTest {
    private static final Path RELEASE = Path.of("src/test/resources/release");

    @TempDir
    Path folder;

    /** The release wrote the checkpoint with these options, but for one iteration. */
    @Test
    void aCheckpointResumes() throws IOException {
        try (var files = Files.list(RELEASE.resolve("checkpoint"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        String model = RELEASE.resolve("models/inversion.yaml").toString();
        String[] args = {"invert", model, "--resume", "--iterations=2", "--cell=5", "--accuracy=0.1", "--out=" + folder
        };
        StringWriter said = new StringWriter();
        PrintWriter writer = new PrintWriter(said, true);
        assertThat(Main.execute(writer, writer, args)).as(said::toString).isIn(0, 3);
        assertThat(said.toString())
                .containsPattern("resuming from .* after iteration +1")
                .containsPattern("iteration +2");
    }

    /** Each was written by a run of the model file beside it: 4 m of 20 ohm m over 100 ohm m. */
    @ParameterizedTest
    @ValueSource(strings = {"flat.vtr", "slope.vts"})
    void aVtkModelReadsBack(String name) throws IOException {
        Files.copy(RELEASE.resolve("vtk").resolve(name), folder.resolve(name));
        Path model = Files.writeString(folder.resolve("model.yaml"), """
                earth: {resistivity: 1, gridded: {file: %s}}
                survey: {electrodes: [[0, 0], [5, 0]], readings: [[1, 0, 2, 0]]}
                """.formatted(name));
        var cells = ModelFiles.read(model, ModelFiles.Overrides.NONE)
                .earth()
                .gridded()
                .orElseThrow();
        var range = Arrays.stream(cells.resistivity()).summaryStatistics();
        assertThat(range.getMin()).isBetween(19.999, 20.001);
        assertThat(range.getMax()).isBetween(99.999, 100.001);
    }
}
