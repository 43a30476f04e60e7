package dev.resistivity.internal.cli;

import dev.resistivity.api.Options;
import dev.resistivity.api.Simulation;
import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.domain.model.Numerics.MeshOptions;
import dev.resistivity.internal.domain.result.InversionState;
import dev.resistivity.internal.forward.Jacobian;
import dev.resistivity.internal.forward.Preparation;
import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.internal.inversion.Data;
import dev.resistivity.internal.inversion.Inversion;
import dev.resistivity.internal.inversion.Misfit;
import dev.resistivity.internal.io.model.InversionSection;
import dev.resistivity.internal.io.model.ModelFiles;
import dev.resistivity.internal.io.output.Checkpoint;
import dev.resistivity.internal.io.output.OutputFolder;
import dev.resistivity.internal.io.output.RunOutput;
import dev.resistivity.solver.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "invert", description = "Recover the resistivities under a measured survey.")
final class InvertCommand implements Callable<Integer> {
    /** For the iterations. It sets their padding and their tolerance; the number of grids is fixed. */
    private static final double LOOSE_ACCURACY = 0.03;

    /** Nodes times electrodes on the finest grid of the final readings, unless the user sets mesh.max-grids. */
    private static final double MOST_WORK = 2e9;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DATA", description = "A field file, or a model file whose survey is one.")
    private Path file;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go; default: results.")
    private Path out = Path.of("results");

    @Option(names = "--electrodes", paramLabel = "FILE", description = "A table of the true electrode positions.")
    private @Nullable Path electrodes;

    @Option(names = "--robust", description = "Discount readings that lie far from the fit, as outliers.")
    private boolean robust;

    @Option(names = "--restart", description = "Ignore the checkpoint in the folder.")
    private boolean restart;

    @Option(names = "--resume", description = "Insist on going on from the checkpoint in the folder.")
    private boolean resume;

    @Option(names = "--accuracy", paramLabel = "FRACTION", description = "Of the final readings; default 0.01.")
    private @Nullable Double accuracy;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private @Nullable Integer threads;

    @Mixin
    private CellOptions cells;

    private final Map<String, Number> given = new HashMap<>();

    @Option(names = "--error", paramLabel = "FRACTION", description = "Of each reading; default the file's, or 0.03.")
    void error(double fraction) {
        given.put("error", fraction);
    }

    @Option(names = "--iterations", paramLabel = "N", description = "The most; default 20.")
    void iterations(int most) {
        given.put("iterations", most);
    }

    @Option(names = "--grids", paramLabel = "N", description = "The nested grids of the iterations; default 2.")
    void grids(int count) {
        given.put("grids", count);
    }

    @Override
    public Integer call() {
        ProgressLines progress = new ProgressLines(spec.commandLine().getErr());
        InversionInput input = InversionInput.read(
                file, Optional.ofNullable(electrodes), plan -> InversionSection.with(cells.over(plan), given, robust));
        Numerics numerics = ModelFiles.overridden(input.model().numerics(), accuracy, threads);
        OutputFolder.check(out);
        RunOutput.refuseToReplace(inputs(), out);
        input.survey().notes().forEach(progress::say);
        Optional<InversionState> saved = saved(input, progress);
        InversionPlan plan = input.plan();
        long memory = Math.min(
                numerics.memory().orElse(Long.MAX_VALUE), Settings.defaults().memory());
        long forJacobian = Math.min(
                Jacobian.bytes(input.survey().readingCount(), input.grid().count()), memory / 3);
        var controls = new Inversion.Controls(
                plan.robust() ? Misfit.ROBUST : Misfit.LEAST_SQUARES,
                plan.verticalWeight(),
                plan.iterations(),
                forJacobian,
                numerics.threads().orElse(Settings.defaults().threads()));
        Options options = input.options()
                .withAccuracy(LOOSE_ACCURACY)
                .withGrids(plan.grids(), plan.grids())
                .withThreads(controls.threads())
                .withMemory(Math.max(memory - forJacobian, 1 << 20))
                .withSensitivities();
        Data data;
        Inversion.Result inverted;
        int[] nodes;
        try (Simulation simulation = Simulation.prepare(input.survey(), input.grid(), options)) {
            data = new Data(input.survey(), simulation.geometricFactors(), plan.error());
            nodes = simulation.gridNodes();
            describe(input, data, nodes, progress);
            int fingerprint = input.fingerprint();
            inverted = new Inversion(simulation, input.grid(), data, controls)
                    .run(saved.orElseGet(() -> start(input, data, progress)), state -> {
                        new Checkpoint(fingerprint, state).write(out.resolve(Checkpoint.NAME));
                        progress.say(line(state));
                    });
        }
        Numerics limited =
                affordable(numerics, (double) nodes[0] * input.survey().electrodeCount());
        progress.say("computing the model's readings afresh, on up to "
                + limited.mesh().maxGrids() + " grids (mesh.max-grids)");
        Preparation afresh = new Preparation(
                limited,
                OptionalDouble.empty(),
                Solvers.discover(List.of()).named(numerics.solver()),
                progress,
                progress::solved);
        return conclude(new InversionOutput(input, data, controls.misfit(), inverted, afresh), progress);
    }

    private List<Path> inputs() {
        Optional<Path> table = Optional.ofNullable(electrodes);
        return ModelFiles.isModelFile(file)
                ? ModelFiles.inputs(file, ModelFiles.Overrides.ofElectrodes(table))
                : table.map(t -> List.of(file, t)).orElse(List.of(file));
    }

    private Optional<InversionState> saved(InversionInput input, ProgressLines progress) {
        Path path = out.resolve(Checkpoint.NAME);
        if (resume && (restart || !Files.exists(path))) {
            throw new InputException(
                    "--resume: " + (restart ? "--restart forbids it" : "there is no " + path) + "; leave it out");
        } else if (restart || !Files.exists(path)) {
            return Optional.empty();
        }
        Checkpoint checkpoint = Checkpoint.read(path);
        if (checkpoint.fingerprint() == input.fingerprint()
                && checkpoint.state().reference().length == input.grid().count()) {
            progress.say("resuming from " + path + " after " + line(checkpoint.state()));
            return Optional.of(checkpoint.state());
        } else if (resume) {
            throw new InputException(
                    path + ": it belongs to other data or settings; restore those, or leave out --resume");
        }
        progress.say("warning: " + path + " belongs to other data or settings, and will be replaced");
        return Optional.empty();
    }

    private void describe(InversionInput input, Data data, int[] nodes, ProgressLines progress) {
        if (data.count() == 0) {
            throw new InputException(
                    file + ": no reading can be fitted (" + String.join(", ", new TreeSet<>(data.flags()))
                            + "); check the values' signs and the order of A, B, M and N");
        }
        int[] shape = input.grid().shape();
        int leftOut = input.survey().readingCount() - data.count();
        progress.say(String.format(
                Locale.ROOT,
                "fitting %d readings%s with %dx%dx%d cells, on %d grids of up to %,d nodes",
                data.count(),
                leftOut == 0 ? "" : " (" + leftOut + " more are flagged and left out)",
                shape[0],
                shape[1],
                shape[2],
                nodes.length,
                nodes[nodes.length - 1]));
        double[] own = input.survey().observedErrors();
        long known = Arrays.stream(own).filter(Double::isFinite).count();
        long floored = Arrays.stream(own).filter(e -> e < Data.LEAST_FILE_ERROR).count();
        if (input.plan().error().isPresent() || known == 0) {
            progress.say(
                    "errors: " + Digits.percent(input.plan().error().orElse(Data.DEFAULT_ERROR)) + " on each reading");
        } else {
            progress.say("errors: the file's own for " + known + " readings, of which " + floored + " are raised to "
                    + Digits.percent(Data.LEAST_FILE_ERROR));
        }
    }

    private static InversionState start(InversionInput input, Data data, ProgressLines progress) {
        double[] uniform = new double[input.grid().count()];
        Arrays.fill(uniform, data.medianApparentResistivity());
        if (input.start().isEmpty() && !(uniform[0] >= 1e-6 && uniform[0] <= 1e9)) {
            throw new InputException(
                    "the median apparent resistivity is " + uniform[0] + " ohm m; check the file's units");
        }
        progress.say(
                input.start().isPresent()
                        ? "starting from the model file's earth"
                        : "starting from the median apparent resistivity, " + Digits.of(uniform[0], 3) + " ohm m");
        return Inversion.start(input.start().orElse(uniform));
    }

    private static String line(InversionState state) {
        InversionState.Iteration last = state.last();
        return String.format(
                Locale.ROOT,
                "iteration %2d: chi %6.2f, RMS misfit %6.2f %%"
                        + (state.iterations() == 0 ? "" : ", lambda %8.3g, step %4.2f, %6.1f s"),
                state.iterations(),
                last.chi(),
                100 * last.rms(),
                last.lambda(),
                last.step(),
                last.seconds());
    }

    /** Without a limit, one stubborn reading of a rough model could cost a hundred times the whole inversion. */
    private static Numerics affordable(Numerics n, double baseWork) {
        MeshOptions mesh = n.mesh();
        if (mesh.maxGrids() != MeshOptions.AUTOMATIC.maxGrids()) {
            return n;
        }
        int most = 1 + (int) (Math.log(MOST_WORK / baseWork) / Math.log(8));
        return n.withGrids(mesh.minGrids(), Math.min(Math.max(most, Math.max(mesh.minGrids(), 3)), mesh.maxGrids()));
    }

    private int conclude(InversionOutput output, ProgressLines progress) {
        RunOutput files = output.files().title("Inversion of " + file.getFileName());
        inputs().forEach(files::input);
        files.writeTo(out);
        int status = RunCommand.conclude(output.result(), out, progress);
        progress.say(
                output.shortfall().isEmpty()
                        ? "fitted to the errors: " + output.fit()
                        : "not fitted to the errors: " + output.fit() + "; "
                                + output.shortfall().get());
        return output.shortfall().isEmpty() ? status : Main.SHORT_OF_ACCURACY;
    }
}
