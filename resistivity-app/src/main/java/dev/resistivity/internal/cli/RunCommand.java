package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.SimulatedReading;
import dev.resistivity.internal.forward.Simulator;
import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.internal.io.output.OutputFolder;
import dev.resistivity.internal.io.output.RunOutput;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Simulate a survey.")
final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--dry-run", description = "Check the model, and print the grids and memory to expect.")
    private boolean dryRun;

    @Mixin
    private ModelOptions options;

    @Mixin
    private Plugins plugins;

    @Override
    public Integer call() {
        Supplier<Solvers> solvers = plugins.solversSoon();
        ProgressLines progress = new ProgressLines(spec.commandLine().getErr());
        Model model = options.read();
        Path out = options.out();
        Exports.check(model);
        Simulator simulation =
                new Simulator(model, solvers.get().named(model.numerics().solver()), progress, progress::solved);
        List<Path> inputs = Files.isDirectory(out) ? options.inputs() : List.of();
        if (!dryRun) {
            OutputFolder.check(out);
            RunOutput.refuseToReplace(inputs, out);
        }
        progress.say(model.survey().electrodes().size() + " electrodes, "
                + model.survey().readings().size() + " readings");
        model.notes().forEach(progress::say);
        if (dryRun) {
            printForecast(simulation);
            return Main.DONE;
        }
        Result result = simulation.run(progress::solvedCloseUp);
        result.notes().forEach(progress::say);
        RunOutput output =
                new RunOutput(result).title(String.valueOf(options.file().getFileName()));
        inputs.forEach(output::input);
        Exports.add(result, output).forEach(progress::say);
        output.writeTo(out);
        return conclude(result, out, progress);
    }

    /** Says how the simulation ended, and returns the exit status. */
    static int conclude(Result result, Path out, ProgressLines progress) {
        Map<String, Integer> flags = new TreeMap<>();
        for (SimulatedReading reading : result.readings()) {
            for (String flag : reading.flag().split(" ", -1)) {
                flags.merge(flag, 1, Integer::sum);
            }
        }
        flags.remove("");
        flags.forEach((flag, count) -> progress.say(count + " flagged " + flag + " in data.csv"));
        boolean noneCounts = result.readings().stream().allMatch(r -> Double.isNaN(r.resistance()) || r.isNearNull());
        String reached = noneCounts
                ? "every reading is near-null, so none is held to the accuracy"
                : "worst estimated error " + Digits.percent(result.worstError());
        if (result.shortfall().isEmpty()) {
            progress.say("done: " + reached + "; results are in " + out);
            return Main.DONE;
        }
        progress.say("short of the accuracy of "
                + Digits.percent(result.model().numerics().accuracy()) + ": " + reached + ", because "
                + result.shortfall().get() + ". The results so far are in " + out);
        return Main.SHORT_OF_ACCURACY;
    }

    private void printForecast(Simulator simulation) {
        PrintWriter table = spec.commandLine().getOut();
        table.println("grid\tcells\tnodes\tleast_memory_mb\tfits");
        int number = 1;
        for (Simulator.Forecast next : simulation.forecast()) {
            table.printf(
                    Locale.ROOT,
                    "%d\t%s\t%d\t%.0f\t%s%n",
                    number++,
                    next.grid(),
                    next.grid().nodeCount(),
                    Math.ceil(next.memory() / 1e6),
                    next.fits() ? "yes" : "no");
        }
        table.flush();
        spec.commandLine()
                .getErr()
                .println("the model is valid; at the default accuracy most runs end on the third grid");
        spec.commandLine().getErr().flush();
    }
}
