package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.forward.CellDesign;
import dev.resistivity.internal.forward.FrozenGrids;
import dev.resistivity.internal.forward.Jacobian;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.ParameterCells;
import dev.resistivity.internal.forward.Preparation;
import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.internal.io.output.OutputFolder;
import dev.resistivity.internal.io.output.RunOutput;
import dev.resistivity.internal.io.output.SensitivityOutput;
import dev.resistivity.solver.Settings;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "sensitivity", description = "Write the Jacobian and the coverage of a survey.")
final class SensitivityCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--linear", description = "Differentiate R, and not ln |R|.")
    private boolean linear;

    @Mixin
    private CellOptions sizes;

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
        ParameterCells cells = cells(model);
        OutputFolder.check(out);
        RunOutput.refuseToReplace(options.inputs(), out, "(readings|parameters)\\.csv|coverage\\..*");
        model.notes().forEach(progress::say);
        Numerics numerics = model.numerics().withMemory(memoryBesideJacobian(model, cells, progress));
        Earth earth = model.earth().gridded().isPresent() ? model.earth() : cells.ruledOn(model.earth());
        Job job = new Preparation(
                        numerics,
                        OptionalDouble.empty(),
                        solvers.get().named(numerics.solver()),
                        progress,
                        progress::solved)
                .job(model, earth);
        Result result;
        float[][] columns;
        try (FrozenGrids grids = new FrozenGrids(model, job, cells, true)) {
            FrozenGrids.Solved solved = grids.solveOwnEarth();
            columns = new Jacobian(grids, solved, !linear).columns();
            result = grids.result(model, solved, cells.volume(earth));
        }
        new SensitivityOutput(result, columns, !linear).writeTo(out);
        return RunCommand.conclude(result, out, progress);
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

    /** States what the Jacobian takes before anything is solved, and returns what is left for the solver. */
    private static long memoryBesideJacobian(Model model, ParameterCells cells, ProgressLines progress) {
        int readings = model.survey().readings().size();
        long bytes = Jacobian.bytes(readings, cells.count());
        long allowed = Math.min(
                model.numerics().memory().orElse(Long.MAX_VALUE),
                Settings.defaults().memory());
        String size = "the Jacobian of " + readings + " readings by " + cells.count() + " parameters takes "
                + Digits.of(bytes / 1e6, 3) + " MB";
        if (bytes > allowed / 4 * 3) {
            throw new InputException(size + ", and " + allowed / 1_000_000
                    + " MB are allowed for it and the solver; use larger cells (--cell), or more memory");
        }
        progress.say(size);
        return allowed - bytes;
    }
}
