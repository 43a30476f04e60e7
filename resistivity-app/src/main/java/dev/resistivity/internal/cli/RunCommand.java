package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.forward.Forecast;
import dev.resistivity.internal.forward.ForwardModel;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.MeshSelection;
import dev.resistivity.internal.forward.Results;
import dev.resistivity.internal.io.output.RunOutput;
import dev.resistivity.solver.Settings;
import jakarta.inject.Inject;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Simulate a survey.")
final class RunCommand extends WiredCommand {
    @Option(names = "--dry-run", description = "Check the model, and print the grids and memory to expect.")
    private boolean dryRun;

    @Mixin
    private ModelOptions options;

    @Mixin
    private MeshOption mesh;

    @Inject
    ModelReader reader;

    @Inject
    MeshSelection meshing;

    @Inject
    Settings machine;

    @Inject
    ResultWriter writer;

    @Override
    int run(ProgressLines progress) {
        Model model = mesh.over(reader.read(options.file(), options.overrides()));
        Path out = options.out();
        Exports.check(model);
        Job job = Job.of(model, machine.withMonitor(progress), progress);
        List<Path> inputs = Files.isDirectory(out) ? reader.inputs(options.file(), options.overrides()) : List.of();
        if (!dryRun) {
            writer.check(out, inputs);
        }
        progress.say(model.survey().electrodes().size() + " electrodes, "
                + model.survey().readings().size() + " readings");
        model.notes().forEach(progress::say);
        if (dryRun) {
            printForecast(job);
            progress.say(
                    "the model is valid; most runs end on the third tensor grid, or on the first or second fitted mesh");
            return Main.DONE;
        }
        long started = System.nanoTime();
        Result result;
        try (ForwardModel forward = meshing.build(job)) {
            result = Results.of(model, forward, forward.volume().orElseThrow(), started);
        }
        result.notes().forEach(progress::say);
        RunOutput output =
                new RunOutput(result).title(String.valueOf(options.file().getFileName()));
        Exports.add(result, output).forEach(progress::say);
        writer.write(output, out, inputs);
        return writer.conclude(result, out, progress);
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
