package dev.resistivity.internal.cli;

import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.solver.ForwardSolver;
import java.io.PrintWriter;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "solvers", description = "List the solvers found, with their options.")
final class SolversCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private Plugins plugins;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        Solvers solvers = plugins.solvers();
        for (String name : solvers.names()) {
            ForwardSolver solver = solvers.named(name);
            out.printf("%-12s %s%n", name, solver.description());
            new TreeMap<>(solver.options()).forEach((option, help) -> out.printf("%-12s   %s: %s%n", "", option, help));
        }
        out.flush();
        return Main.DONE;
    }
}
