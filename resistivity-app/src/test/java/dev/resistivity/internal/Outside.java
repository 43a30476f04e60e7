package dev.resistivity.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** What tests need from outside the project. Where it is missing they skip, except in CI, where they fail. */
public final class Outside {
    public static final Path ROOT = Path.of(System.getProperty("project.root")).toAbsolutePath();

    private Outside() {}

    /** A file in the folder {@code shared} beside the project. */
    public static Path shared(String name) {
        Path path = ROOT.resolveSibling("shared").resolve(name);
        require(Files.exists(path), "../shared/" + name);
        return path;
    }

    public static void require(boolean present, String what) {
        if (System.getenv("CI") != null) {
            assertThat(present).as("CI needs " + what).isTrue();
        }
        assumeTrue(present, "skipped: needs " + what);
    }
}
