package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.CaseSummary;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.forward.Forecast;
import dev.resistivity.internal.forward.ForwardModel;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.Results;
import dev.resistivity.internal.io.model.Cases;
import dev.resistivity.internal.io.model.ModelFiles;
import dev.resistivity.internal.io.output.CasesOutput;
import dev.resistivity.internal.io.output.RunOutput;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Simulate a survey.")
final class RunCommand extends SolvingCommand {
    @Option(names = "--dry-run", description = "Check the model, and print the grids and memory to expect.")
    private boolean dryRun;

    @Option(
            names = "--vary",
            paramLabel = "KEY=V1,V2,...",
            description =
                    "One run per value of a key, such as earth.layers[1].thickness. Several give every combination.")
    private List<String> variations = new ArrayList<>();

    @Mixin
    private ModelOptions options;

    @Mixin
    private FigureOptions figures;

    @Override
    int run(ProgressLines progress) {
        if (!variations.isEmpty()) {
            return study(new Cases(options.file(), variations), progress);
        }
        Model model = figures.over(mesh.over(reader.read(options.file(), options.overrides())));

        Exports.check(model);
        List<Path> inputs =
                Files.isDirectory(out.folder()) ? reader.inputs(options.file(), options.overrides()) : List.of();
        if (dryRun) {
            printForecast(announce(model, progress));
            progress.say(
                    "the model is valid; most runs end on the third or fourth tensor grid, or on the first or second fitted mesh");
            return Main.DONE;
        }
        writer.check(out.folder(), inputs);
        return writer.conclude(simulate(model, title(), out.folder(), inputs, progress), out.folder(), progress);
    }

    private String title() {
        return String.valueOf(options.file().getFileName());
    }

    private Job announce(Model model, ProgressLines progress) {
        progress.say(model.survey().electrodes().size() + " electrodes, "
                + model.survey().readings().size() + " readings");
        model.notes().forEach(progress::say);
        return Job.of(model, machine.withMonitor(progress), progress);
    }

    private Result simulate(Model model, String title, Path folder, List<Path> inputs, ProgressLines progress) {
        Job job = announce(model, progress);
        long started = System.nanoTime();
        Result result;
        try (ForwardModel forward = meshing.build(job)) {
            result = Results.of(model, forward, forward.volume().orElseThrow(), started);
        }
        result.notes().forEach(progress::say);
        RunOutput output = new RunOutput(result).title(title);
        Exports.add(result, output).forEach(progress::say);
        writer.write(output, folder, inputs);
        return result;
    }

    /** Checks every case before it solves the first. */
    private int study(Cases cases, ProgressLines progress) {
        refuseOverridden(cases);
        Set<Path> named = new LinkedHashSet<>();
        inTurn(cases, (number, name) -> {
            Exports.check(model(cases, number));
            named.addAll(ModelFiles.inputs(options.file(), cases.tree(number), options.overrides()));
        });
        if (dryRun) {
            inTurn(cases, (number, name) -> {
                progress.say(name);
                printForecast(announce(model(cases, number), progress));
            });
            progress.say("every case is valid");
            return Main.DONE;
        }
        List<Path> inputs = List.copyOf(named);
        RunOutput.refuseToReplace(inputs, out.folder(), "cases\\.csv");
        inTurn(cases, (number, name) -> writer.check(folder(number), inputs));
        List<CaseSummary> summaries = new ArrayList<>();
        inTurn(cases, (number, name) -> {
            progress.say(name);
            Result result = simulate(model(cases, number), title() + ", " + name, folder(number), inputs, progress);
            writer.conclude(result, folder(number), progress);
            summaries.add(CaseSummary.of(cases.values(number), result));
        });
        CasesOutput.write(title(), cases.keys(), summaries, inputs, out.folder());
        long missed =
                summaries.stream().filter(one -> one.shortfall().isPresent()).count();
        progress.say((missed == 0 ? "done" : missed + " short of the accuracy") + ": cases.csv and report.html in "
                + out.folder() + " set the cases side by side");
        return missed == 0 ? Main.DONE : Main.SHORT_OF_ACCURACY;
    }

    /** An option wins over the file, so the cases would all be the same. */
    private void refuseOverridden(Cases cases) {
        ModelFiles.Overrides given = options.overrides();
        refuseBoth(given.accuracy().isPresent(), "--accuracy", cases, "accuracy");
        refuseBoth(given.threads().isPresent(), "--threads", cases, "threads");
        refuseBoth(given.solver().isPresent(), "--solver", cases, "solver.name");
        refuseBoth(mesh.isGiven(), "--mesh", cases, "mesh.kind");
        refuseBoth(given.survey().isPresent(), "--survey", cases, "survey");
        figures.given().forEach((key, value) -> refuseBoth(value != null, "--" + key, cases, "output." + key));
    }

    private static void refuseBoth(boolean isGiven, String option, Cases cases, String key) {
        if (isGiven && cases.varies(key)) {
            throw new InputException(option + " wins over the key " + key + ", which --vary sets; keep one of the two");
        }
    }

    /** Does something for each case, given its number from 0 and its name, which a refusal then begins with. */
    private static void inTurn(Cases cases, BiConsumer<Integer, String> action) {
        for (int number = 0; number < cases.count(); number++) {
            String name = "case " + (number + 1) + " (" + String.join("; ", cases.values(number)) + ")";
            try {
                action.accept(number, name);
            } catch (InputException refusal) {
                throw new InputException(name + ": " + refusal.getMessage());
            }
        }
    }

    private Model model(Cases cases, int number) {
        return figures.over(mesh.over(ModelFiles.read(cases.tree(number), options.overrides())));
    }

    private Path folder(int number) {
        return out.folder().resolve("case-" + (number + 1));
    }

    private void printForecast(Job job) {
        List<Forecast> forecast = meshing.forecast(job);
        PrintWriter table = spec.commandLine().getOut();
        table.println("grid\tcells\tnodes\tleast_memory_mb\tfits");
        int number = 1;
        for (Forecast next : forecast) {
            table.printf(
                    Locale.ROOT,
                    "%d\t%s\t%d\t%.0f\t%s%n",
                    number++,
                    next.size(),
                    next.size().nodes(),
                    Math.ceil(next.bytes() / 1e6),
                    next.fits(job) ? "yes" : "no");
        }
        table.flush();
        Forecast.requireRoom(forecast, job);
    }
}
