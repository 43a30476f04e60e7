package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.domain.model.Design;
import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.domain.model.Numerics.MeshOptions;
import dev.resistivity.internal.domain.result.InversionState;
import dev.resistivity.internal.domain.result.MeshRun;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.forward.ForwardModel;
import dev.resistivity.internal.forward.Jacobian;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.MeshSelection;
import dev.resistivity.internal.forward.Results;
import dev.resistivity.internal.forward.parameters.CellDesign;
import dev.resistivity.internal.forward.parameters.ParametricModel;
import dev.resistivity.internal.inversion.Data;
import dev.resistivity.internal.inversion.Inversion;
import dev.resistivity.internal.inversion.Misfit;
import dev.resistivity.internal.io.model.InversionSection;
import dev.resistivity.internal.io.model.ModelFiles;
import dev.resistivity.internal.io.output.Checkpoint;
import dev.resistivity.solver.Settings;
import jakarta.inject.Inject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "invert", description = "Recover the resistivities under a measured survey.")
final class InvertCommand extends WiredCommand {
    /** For the iterations. It sets their padding and their tolerance; the number of grids is fixed. */
    private static final double LOOSE_ACCURACY = 0.03;

    /** Nodes times electrodes on the finest grid of the final readings, unless the user sets mesh.max-grids. */
    private static final double MOST_WORK = 2e9;

    @Parameters(paramLabel = "DATA", description = "A field file, or a model file whose survey is one.")
    private Path file;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go; default: results.")
    private Path out = Path.of("results");

    @Mixin
    private ReadingOptions reading;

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
    int run(ProgressLines progress) {
        Model read = mesh.over(reader.readMeasured(file, reading));
        Model model = read.with(ModelFiles.overridden(read.numerics(), accuracy, threads));
        InversionInput input =
                InversionInput.of(model, InversionSection.with(cells.over(model.inversion()), given, robust));
        List<Path> inputs = reader.measuredInputs(file, reading);
        writer.check(out, inputs);
        model.notes().forEach(progress::say);
        Optional<InversionState> saved = saved(input, progress);

        InversionPlan plan = input.plan();
        Numerics loose = model.numerics().withAccuracy(LOOSE_ACCURACY).withGrids(plan.grids(), plan.grids());
        if (given.containsKey("grids") || plan.grids() != InversionPlan.DEFAULT.grids()) {
            loose = loose.with(loose.choice().tuningGrids());
        }
        ScaledEarth typical = input.parameters().typical(new CellDesign(model).contrasts(input.cells()));
        Job job = Job.of(model.with(loose), machine, Job.Listener.DEAF)
                .on(input.cells(), typical, Job.Wanted.SENSITIVITIES);
        long forJacobian = Math.min(
                Jacobian.bytes(model.survey().readings().size(), input.cells().count()),
                job.settings().memory() / 3);
        var controls = new Inversion.Controls(
                plan.robust() ? Misfit.ROBUST : Misfit.LEAST_SQUARES,
                plan.verticalWeight(),
                plan.iterations(),
                forJacobian,
                job.settings().threads());
        Data data;
        Inversion.Result inverted;
        List<MeshRun> meshes;
        try (ForwardModel forward = meshing.build(job.without((double) forJacobian))) {
            data = new Data(model.survey(), forward.geometricFactors(), plan.error());
            meshes = forward.runs();
            describe(input, data, meshes, progress);
            int fingerprint = input.fingerprint();
            inverted = new Inversion(new ParametricModel(forward, input.parameters()), data, controls)
                    .run(saved.orElseGet(() -> start(input, data, progress)), state -> {
                        new Checkpoint(fingerprint, state).write(out.resolve(Checkpoint.NAME));
                        progress.say(line(state));
                    });
        }
        Numerics limited = affordable(model.numerics(), (double)
                (meshes.get(0).size().nodes() * model.survey().electrodes().size()));
        Result afresh = afresh(input, data, inverted.state().resistivities(), limited, progress);
        return conclude(new InversionReport(input, data, controls.misfit(), inverted, afresh), inputs, progress);
    }

    /** The recovered model's readings on meshes chosen for it, so that the iterations' coarse ones cannot flatter the fit. */
    private Result afresh(
            InversionInput input, Data data, double[] resistivities, Numerics numerics, ProgressLines progress) {
        progress.say("computing the model's readings afresh; tensor grids stop at "
                + numerics.mesh().maxGrids() + " (mesh.max-grids)");
        long started = System.nanoTime();
        Earth earth = input.cells().earth(input.model().earth().terrain(), resistivities);
        Model model = new Model(
                earth,
                data.flagged(),
                numerics,
                Design.NONE,
                List.of(),
                input.model().notes(),
                List.of());
        Job job = Job.of(model, machine.withMonitor(progress), progress)
                .on(input.cells(), input.parameters().typical(resistivities), Job.Wanted.NOTHING);
        try (ForwardModel forward = meshing.build(job)) {
            return Results.of(model, forward, Volume.of(input.cells(), earth), started);
        }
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
                && checkpoint.state().reference().length == input.cells().count()) {
            progress.say("resuming from " + path + " after " + line(checkpoint.state()));
            return Optional.of(checkpoint.state());
        } else if (resume) {
            throw new InputException(
                    path + ": it belongs to other data or settings; restore those, or leave out --resume");
        }
        progress.say("warning: " + path + " belongs to other data or settings, and will be replaced");
        return Optional.empty();
    }

    private void describe(InversionInput input, Data data, List<MeshRun> meshes, ProgressLines progress) {
        if (data.count() == 0) {
            throw new InputException(
                    file + ": no reading can be fitted (" + String.join(", ", new TreeSet<>(data.flags()))
                            + "); check the values' signs and the order of A, B, M and N");
        }
        int[] shape = input.cells().shape();
        int leftOut = input.model().survey().readings().size() - data.count();
        progress.say(String.format(
                Locale.ROOT,
                "fitting %d readings%s with %dx%dx%d cells, on %d grids of up to %,d nodes",
                data.count(),
                leftOut == 0 ? "" : " (" + leftOut + " more are flagged and left out)",
                shape[0],
                shape[1],
                shape[2],
                meshes.size(),
                meshes.get(meshes.size() - 1).size().nodes()));
        double[] own = input.model().survey().observations().stream()
                .mapToDouble(Observation::relativeError)
                .toArray();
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
        double[] uniform = new double[input.cells().count()];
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

    private int conclude(InversionReport output, List<Path> inputs, ProgressLines progress) {
        writer.write(output.files().title("Inversion of " + file.getFileName()), out, inputs);
        int status = writer.conclude(output.result(), out, progress);
        progress.say(
                output.shortfall().isEmpty()
                        ? "fitted to the errors: " + output.fit()
                        : "not fitted to the errors: " + output.fit() + "; "
                                + output.shortfall().get());
        return output.shortfall().isEmpty() ? status : Main.SHORT_OF_ACCURACY;
    }
}
