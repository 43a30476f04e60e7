package dev.resistivity.internal.cli;

import dev.resistivity.internal.io.model.ModelFiles;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A model file, and the options that override it. */
final class ModelOptions {
    @Parameters(paramLabel = "MODEL.yaml", description = "The earth and the survey.")
    private Path file;

    @Option(names = "--accuracy", paramLabel = "FRACTION", description = "The relative error allowed; default 0.01.")
    private @Nullable Double accuracy;

    @Option(names = "--solver", paramLabel = "NAME", description = "One of those that 'solvers' lists.")
    private @Nullable String solver;

    @Option(names = "--survey", paramLabel = "FILE", description = "A survey file, in place of the model's survey.")
    private @Nullable Path survey;

    @Option(names = "--electrodes", paramLabel = "FILE", description = "A table of the true electrode positions.")
    private @Nullable Path electrodes;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private @Nullable Integer threads;

    Path file() {
        return file;
    }

    ModelFiles.Overrides overrides() {
        return new ModelFiles.Overrides(
                Optional.ofNullable(survey),
                Optional.ofNullable(electrodes),
                accuracy == null ? OptionalDouble.empty() : OptionalDouble.of(accuracy),
                Optional.ofNullable(solver),
                threads == null ? OptionalInt.empty() : OptionalInt.of(threads));
    }
}
