package dev.resistivity.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** A command whose {@code @Inject} fields are filled from the {@link HostModule} before it runs. */
abstract class WiredCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @ParentCommand
    private Main main;

    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            description = "A folder of solver jars, besides the folder 'plugins' of the installation.")
    private List<Path> plugins = new ArrayList<>();

    /** Does the work, and returns the exit status. */
    abstract int run(ProgressLines progress);

    @Override
    public final Integer call() {
        (plugins.isEmpty() ? main.usualHost() : HostModule.injector(plugins)).injectMembers(this);
        return run(new ProgressLines(spec.commandLine().getErr()));
    }
}
