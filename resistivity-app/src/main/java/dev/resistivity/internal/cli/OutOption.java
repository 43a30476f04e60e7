package dev.resistivity.internal.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The folder for a command's results. */
final class OutOption {
    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go; default: results.")
    private Path folder = Path.of("results");

    Path folder() {
        return folder;
    }
}
