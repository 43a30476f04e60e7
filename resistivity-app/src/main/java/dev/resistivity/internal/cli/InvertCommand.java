package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.domain.model.MeshChoice;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.InversionState;
import dev.resistivity.internal.domain.result.Recovered;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.forward.parameters.CellDesign;
import dev.resistivity.internal.inversion.Changes;
import dev.resistivity.internal.inversion.MeasurementErrors;
import dev.resistivity.internal.inversion.MeshedSubsurface;
import dev.resistivity.internal.inversion.Subsurface;
import dev.resistivity.internal.inversion.SurveyInversion;
import dev.resistivity.internal.inversion.fitting.GaussNewton;
import dev.resistivity.internal.inversion.sounding.SoundingInversion;
import dev.resistivity.internal.inversion.sounding.Spread;
import dev.resistivity.internal.io.model.ModelFiles;
import dev.resistivity.internal.io.output.Checkpoint;
import dev.resistivity.internal.io.output.InversionTables;
import dev.resistivity.internal.io.output.RunOutput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "invert",
        description = "Recover the resistivities under a measured survey, and their changes in later ones.")
final class InvertCommand extends SolvingCommand {
    @Parameters(index = "0", paramLabel = "DATA", description = "A field file, or a model file whose survey is one.")
    private Path file;

    @Parameters(
            index = "1..*",
            paramLabel = "LATER",
            description = "Later surveys, whose results go to DIR/step-1 and so on.")
    private List<Path> laterFiles = new ArrayList<>();

    @Option(names = "--accuracy", paramLabel = "FRACTION", description = "Of the final readings; default 0.01.")
    private @Nullable Double accuracy;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private @Nullable Integer threads;

    @Mixin
    private ReadingOptions reading;

    @Mixin
    private InversionOptions options;

    @Mixin
    private InversionCheckpoints checkpoints;

    @Mixin
    private CellOptions cells;

    @Mixin
    private FigureOptions figures;

    /** The ground that all surveys of a series share. */
    private record Site(Subsurface subsurface, Optional<SoundingInversion> sounding) {}

    @Override
    int run(ProgressLines progress) {
        Model read = figures.over(mesh.over(reader.readMeasured(file, reading)));
        Model model = options.over(read.with(ModelFiles.overridden(read.numerics(), accuracy, threads))
                .with(cells.over(read.inversion())));
        List<Model> later = laterFiles.stream().map(path -> later(model, path)).toList();
        List<Path> inputs = Stream.concat(Stream.of(file), laterFiles.stream())
                .flatMap(path -> reader.measuredInputs(path, reading).stream())
                .toList();
        for (int step = 0; step <= later.size(); step++) {
            writer.check(folder(step), inputs);
            RunOutput.refuseToReplace(inputs, folder(step), InversionTables.NAMES);
        }
        model.notes().forEach(progress::say);

        long started = System.nanoTime();
        Optional<Checkpoint> checkpoint = checkpoints.read(out.folder(), true);
        Optional<InversionInput> released =
                checkpoint.flatMap(saved -> InversionInput.released(model).filter(input -> input.owns(saved)));
        Site site = released.map(input -> meshed(input.model(), input.cells(), progress))
                .orElseGet(() -> site(model, progress));
        ParameterCells shared = site.subsurface.unknowns().cells();
        Recovered first = invert(
                site,
                released.orElseGet(() -> InversionInput.of(model, shared, new double[0])),
                Optional.empty(),
                checkpoint,
                out.folder(),
                progress);
        List<InversionReport> reports = new ArrayList<>(List.of(new InversionReport(first, file, started)));
        int status = conclude(reports.get(0), out.folder(), inputs, progress);

        for (int step = 1; step <= later.size(); step++) {
            started = System.nanoTime();
            progress.say("step " + step + ": " + laterFiles.get(step - 1));
            later.get(step - 1).notes().stream()
                    .filter(note -> !model.notes().contains(note))
                    .forEach(progress::say);
            InversionInput input =
                    InversionInput.of(later.get(step - 1), shared, first.state().unknowns());
            Recovered changed = invert(
                    site, input, Optional.of(first), checkpoints.read(folder(step), false), folder(step), progress);
            reports.add(new InversionReport(changed, laterFiles.get(step - 1), started));
            status = Math.max(status, conclude(reports.get(step), folder(step), inputs, progress));
        }
        if (!later.isEmpty()) {
            writer.write(InversionReport.series(reports), out.folder(), inputs);
            progress.say("the series is in " + out.folder().resolve("report.html") + " and "
                    + out.folder().resolve(InversionTables.SERIES));
        }
        return status;
    }

    private Path folder(int step) {
        return step == 0 ? out.folder() : out.folder().resolve(InversionTables.folder(step));
    }

    /** A later survey on the first one's site and with its settings. */
    private Model later(Model first, Path path) {
        Model own = reader.readLater(file, path, reading);
        SurveyData placed = Changes.placedLike(first, own)
                .orElseThrow(() -> new InputException(path + ": most of its electrodes lie outside the survey of "
                        + file + "; a series needs one site, in the same coordinates"));
        return first.with(placed, own.notes());
    }

    /** A sounding gets layers, unless the user asks for something that only cells have. */
    private Site site(Model model, ProgressLines progress) {
        InversionPlan plan = model.inversion();
        MeshChoice choice = model.numerics().choice();
        Spread spread = Spread.of(model);
        boolean wantsCells = choice.kind() != MeshChoice.Kind.AUTO || !Double.isNaN(plan.cell());
        if (plan.constraints().layers().isEmpty() && (!spread.isSounding() || wantsCells)) {
            if (spread.isSounding()) {
                progress.say(
                        "warning: this is a sounding, which says nothing of changes along the ground; without --mesh and --cell it is inverted for layers");
            }
            return meshed(model, new CellDesign(model).cells(plan.cell(), plan.depth()), progress);
        }
        progress.say(
                spread.isSounding()
                        ? "a sounding: all readings look under one place, so they are inverted for layers"
                        : "warning: this is no sounding, and level layers leave out all changes along the ground");
        if (!model.earth().isFlat() || model.earth().isAnisotropic()) {
            progress.say("warning: the layers are isotropic and parallel to the ground, which is taken to be plane");
        }
        SoundingInversion sounding = new SoundingInversion(
                model,
                spread,
                MeasurementErrors.of(model.survey(), plan.errors().relative()));
        return new Site(sounding.subsurface(), Optional.of(sounding));
    }

    private Site meshed(Model model, ParameterCells of, ProgressLines progress) {
        return new Site(
                new MeshedSubsurface(model, of, meshing, machine.withMonitor(progress), progress), Optional.empty());
    }

    private Recovered invert(
            Site site,
            InversionInput input,
            Optional<Recovered> first,
            Optional<Checkpoint> checkpoint,
            Path folder,
            ProgressLines progress) {
        Optional<GaussNewton.Stop> fitted =
                site.sounding.flatMap(SoundingInversion::fitted).filter(stop -> first.isEmpty());
        Optional<InversionState> saved = checkpoint.flatMap(found -> checkpoints.state(found, input, folder, progress));
        int fingerprint = input.fingerprint();
        Consumer<InversionState> keep = state -> {
            new Checkpoint(fingerprint, state).write(folder.resolve(Checkpoint.NAME));
            progress.say(InversionReport.line(state));
        };
        try (SurveyInversion inversion =
                new SurveyInversion(site.subsurface, input.model(), input.errors(), first, progress::say)) {
            fitted.ifPresent(stop -> keep.accept(stop.state()));
            Recovered recovered = inversion.conclude(fitted.orElseGet(() -> inversion.iterate(saved, keep)));
            return site.sounding
                    .map(sounding -> recovered.withEquivalents(sounding.equivalents(recovered, inversion.problem())))
                    .orElse(recovered);
        }
    }

    private int conclude(InversionReport report, Path folder, List<Path> inputs, ProgressLines progress) {
        writer.write(report.files(), folder, inputs);
        int status = writer.conclude(report.recovered().result(), folder, progress);
        report.lines().forEach(progress::say);
        return report.recovered().shortfall().isEmpty() ? status : Main.SHORT_OF_ACCURACY;
    }
}
