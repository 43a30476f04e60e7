package dev.resistivity.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.internal.Outside;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    @Test
    void theExamplesPrintWhatTheManualShows(@TempDir Path folder) throws Exception {
        List<MatchResult> examples = Pattern.compile("(?s)```java\n(.*?public class (\\w+).*?)```\n\n```text\n(.*?)```")
                .matcher(Files.readString(Outside.ROOT.resolve("docs/api.md")))
                .results()
                .toList();
        assertThat(examples).hasSizeGreaterThanOrEqualTo(2);
        String classes = Path.of(Simulation.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        for (MatchResult example : examples) {
            Path source = Files.writeString(folder.resolve(example.group(2) + ".java"), example.group(1));
            assertThat(ToolProvider.getSystemJavaCompiler()
                            .run(null, null, null, "-proc:none", "-cp", classes, source.toString()))
                    .isZero();
            assertThat(printed(folder, example.group(2))).isEqualToNormalizingNewlines(example.group(3));
        }
    }

    private static String printed(Path folder, String name) throws Exception {
        PrintStream usual = System.out;
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, ManualTest.class.getClassLoader())) {
            System.setOut(new PrintStream(text, true, StandardCharsets.UTF_8));
            String[] args = {Outside.ROOT.resolve("models/blocks.yaml").toString()};
            loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) args);
        } finally {
            System.setOut(usual);
        }
        return text.toString(StandardCharsets.UTF_8);
    }
}
