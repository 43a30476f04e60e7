package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.forward.Solvers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** The option that says where plugins are, for every command that needs a solver. */
final class Plugins {
    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            description = "A folder of solver jars, besides the folder 'plugins' of the installation.")
    private List<Path> folders = new ArrayList<>();

    /** Finds the solvers on another thread, which then warms up the default one while the caller reads its input. */
    Supplier<Solvers> solversSoon() {
        CompletableFuture<Solvers> found = new CompletableFuture<>();
        Thread finder = new Thread(
                () -> {
                    try {
                        Solvers solvers = solvers();
                        found.complete(solvers);
                        solvers.named(Numerics.DEFAULT.solver()).warmUp();
                    } catch (RuntimeException | Error fault) {
                        found.completeExceptionally(fault);
                    }
                },
                "find-solvers");
        finder.setDaemon(true);
        finder.start();
        return () -> {
            try {
                return found.join();
            } catch (CompletionException wrapper) {
                throw wrapper.getCause() instanceof InputException refusal ? refusal : wrapper;
            }
        };
    }

    Solvers solvers() {
        for (Path folder : folders) {
            if (!Files.isDirectory(folder)) {
                throw new InputException("--plugins: " + folder + " is not a folder");
            }
        }
        List<Path> all = new ArrayList<>(folders);
        String home = System.getProperty("resistivity.home");
        if (home != null) {
            all.add(Path.of(home, "plugins"));
        }
        return Solvers.discover(all);
    }
}
