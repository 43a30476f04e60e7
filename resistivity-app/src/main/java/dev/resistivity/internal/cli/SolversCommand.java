package dev.resistivity.internal.cli;

import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.solver.ForwardSolver;
import jakarta.inject.Inject;
import java.io.PrintWriter;
import java.util.TreeMap;
import picocli.CommandLine.Command;

@Command(name = "solvers", description = "List the solvers found, with their options.")
final class SolversCommand extends WiredCommand {

    @Inject
    Solvers solvers;

    @Override
    int run(ProgressLines progress) {
        PrintWriter out = spec.commandLine().getOut();

        for (String name : solvers.names()) {
            if (!solvers.forGrids().containsKey(name)) {
                out.printf("%-12s %s%n", name, solvers.simplex(name).description());
                continue;
            }
            ForwardSolver solver = solvers.named(name);
            out.printf("%-12s %s%n", name, solver.description());
            new TreeMap<>(solver.options()).forEach((option, help) -> out.printf("%-12s   %s: %s%n", "", option, help));
        }
        out.flush();
        return Main.DONE;
    }
}
