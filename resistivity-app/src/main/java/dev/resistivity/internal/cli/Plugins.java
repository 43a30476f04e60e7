package dev.resistivity.internal.cli;

import dev.resistivity.internal.input.InputException;
import dev.resistivity.internal.simulation.Solvers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that says where plugins are, for every command that needs a solver. */
final class Plugins {
    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            description = "A folder of solver jars, besides the folder 'plugins' of the installation.")
    private List<Path> folders = new ArrayList<>();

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
