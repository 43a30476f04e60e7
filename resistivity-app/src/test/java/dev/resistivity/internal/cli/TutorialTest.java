package dev.resistivity.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.internal.Outside;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TutorialTest {
    @TempDir
    Path folder;

    /** Decimals are left out of the comparison, since they move with the meshes. */
    @Test
    void theCommandsSayWhatTheTutorialQuotes() throws IOException {
        List<MatchResult> steps = Pattern.compile("(?s)```sh\n./resistivity (.*?)\n```\n\n```text\n(.*?)```")
                .matcher(Files.readString(Outside.ROOT.resolve("docs/tutorial.md")))
                .results()
                .toList();
        assertThat(steps).hasSize(3);
        for (MatchResult step : steps) {
            StringWriter said = new StringWriter();
            String[] words = Stream.of(step.group(1).split("[\\s\\\\]+"))
                    .map(this::placed)
                    .toArray(String[]::new);
            assertThat(Main.execute(new PrintWriter(said), new PrintWriter(said), words))
                    .as("%s", said)
                    .isZero();
            assertThat(withoutDecimals(said.toString().replace(Outside.ROOT + "/", "")))
                    .containsAll(withoutDecimals(step.group(2)));
        }
        assertThat(folder.resolve("results/model/fields.vts")).exists();
    }

    private String placed(String word) {
        if (word.startsWith("models/")) {
            return Outside.ROOT.resolve(word).toString();
        }
        return word.startsWith("results/") ? folder.resolve(word).toString() : word;
    }

    private static List<String> withoutDecimals(String text) {
        return text.replaceAll("(?<=chi )[\\d.]+|\\d+\\.\\d+", "#").lines().toList();
    }
}
