package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.forward.ForwardModel;
import dev.resistivity.internal.forward.Jacobian;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.Results;
import dev.resistivity.internal.forward.parameters.CellDesign;
import dev.resistivity.internal.io.output.OutputFolder;
import dev.resistivity.internal.io.output.RunOutput;
import dev.resistivity.internal.io.output.SensitivityOutput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "sensitivity", description = "Write the Jacobian and the coverage of a survey.")
final class SensitivityCommand extends SolvingCommand {

    @Option(names = "--linear", description = "Differentiate R, and not ln |R|.")
    private boolean linear;

    @Mixin
    private CellOptions sizes;

    @Mixin
    private ModelOptions options;

    @Override
    int run(ProgressLines progress) {
        Model model = mesh.over(reader.read(options.file(), options.overrides()));

        ParameterCells cells = cells(model);
        OutputFolder.check(out.folder());
        RunOutput.refuseToReplace(
                reader.inputs(options.file(), options.overrides()),
                out.folder(),
                "(readings|parameters)\\.csv|coverage\\..*");
        model.notes().forEach(progress::say);
        Job job = Job.of(model, machine.withMonitor(progress), progress)
                .on(cells, ScaledEarth.of(model.earth()), Job.Wanted.SENSITIVITIES);
        long started = System.nanoTime();
        Result result;
        float[][] columns;
        try (ForwardModel forward = meshing.build(job.without((double) jacobianBytes(job, cells, progress)))) {
            result = Results.of(model, forward, Volume.of(cells, model.earth()), started);
            ForwardModel.Predicted solved = forward.predictOrRefuse(job.earth());
            double[] resistances =
                    job.measurements().perReading(solved.estimate().resistances());
            columns = (linear ? solved.jacobian() : solved.jacobian().logarithmic(resistances)).columns();
        }
        new SensitivityOutput(result, columns, !linear).writeTo(out.folder());
        return writer.conclude(result, out.folder(), progress);
    }

    private ParameterCells cells(Model model) {
        InversionPlan plan = sizes.over(model.inversion());
        if (model.earth().gridded().isEmpty()) {
            return new CellDesign(model).cells(plan.cell(), plan.depth());
        } else if (!Double.isNaN(plan.cell()) || !Double.isNaN(plan.depth())) {
            throw new InputException(
                    options.file() + ": the cells of earth.gridded are the parameters; give no cell or depth");
        }
        GriddedModel own = model.earth().gridded().get();
        return new ParameterCells(own.frame(), own.x(), own.y(), own.z(), own.followsGround());
    }

    /** States what the Jacobian takes before anything is solved. */
    private static long jacobianBytes(Job job, ParameterCells cells, ProgressLines progress) {
        int readings = job.measurements().readingCount();
        long bytes = Jacobian.bytes(readings, cells.count());
        long allowed = job.settings().memory();
        String size = "the Jacobian of " + readings + " readings by " + cells.count() + " parameters takes "
                + Digits.of(bytes / 1e6, 3) + " MB";
        if (bytes > allowed / 4 * 3) {
            throw new InputException(size + ", and " + allowed / 1_000_000
                    + " MB are allowed for it and the solver; use larger cells (--cell), or more memory");
        }
        progress.say(size);
        return bytes;
    }
}
