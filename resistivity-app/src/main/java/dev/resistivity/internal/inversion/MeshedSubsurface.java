package dev.resistivity.internal.inversion;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.model.MeshChoice;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.forward.ForwardModel;
import dev.resistivity.internal.forward.Jacobian;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.MeshSelection;
import dev.resistivity.internal.forward.Results;
import dev.resistivity.internal.forward.Suitability;
import dev.resistivity.internal.forward.parameters.CellDesign;
import dev.resistivity.internal.forward.parameters.FixedGround;
import dev.resistivity.internal.forward.parameters.Parameterisation;
import dev.resistivity.internal.forward.parameters.ParametricModel;
import dev.resistivity.solver.Settings;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cells whose readings come from the forward model's meshes. For one thread. */
public final class MeshedSubsurface implements Subsurface {
    /** For the iterations. It sets their padding and their tolerance; the number of grids is fixed. */
    private static final double LOOSE_ACCURACY = 0.03;

    /** What a row of a compressed Jacobian is allowed. */
    private static final long BYTES_PER_READING = 24_000;

    private final MeshSelection meshing;
    private final Settings machine;
    private final Job.Listener listener;
    private final Parameterisation parameters;
    private final Unknowns unknowns;
    private final boolean isCut;

    /** The last survey and its meshes, which serve again if the next has the same readings. */
    private @Nullable SurveyData meshed;

    private @Nullable ForwardModel forward;

    /** The listener, and the machine's monitor, hear of the final readings. */
    public MeshedSubsurface(
            Model model, ParameterCells cells, MeshSelection meshing, Settings machine, Job.Listener listener) {
        this.meshing = meshing;
        this.machine = machine;
        this.listener = listener;
        Earth earth = model.earth();
        FixedGround fixed = new FixedGround(earth, cells);
        isCut = !fixed.isEmpty() && takesSections(loose(model, fixed.cutting(earth), false));
        // An anisotropic earth is scaled cell by cell, and so keeps its anisotropy and its bodies' outlines.
        parameters = isCut
                ? fixed.cutting(earth)
                : cells.isIsotropicIn(earth)
                        ? Parameterisation.filling(cells, earth.terrain())
                        : Parameterisation.scaling(cells, earth);
        unknowns = new Unknowns(model, cells, fixed, isCut);
        if (!fixed.isEmpty() && !isCut) {
            listener.note(staircase(cells, fixed));
        }
        long memory = model.numerics().memoryWithin(machine.memory());
        if (unknowns.bytes() > memory / 3) {
            throw new InputException("with a blocky norm or fixed ground, the smoothing of " + cells.count()
                    + " cells needs " + unknowns.bytes() / 1_000_000
                    + " MB, over a third of the memory; use wider cells (--cell)");
        }
    }

    private static String staircase(ParameterCells cells, FixedGround fixed) {
        long count = IntStream.range(0, cells.count())
                .filter(cell -> fixed.cells()[cell])
                .count();
        boolean isLine = cells.count(0) == 1 || cells.count(1) == 1;
        return (count == 0 || isLine ? "warning: " : "") + "only a section follows every fixed outline, so the " + count
                + " cells whose centres lie in fixed ground are fixed whole"
                + (isLine ? ", and they reach across the line without end" : "");
    }

    private boolean takesSections(Job job) {
        MeshChoice.Kind wanted = job.numerics().choice().kind();
        return wanted == MeshChoice.Kind.SECTION
                || (wanted == MeshChoice.Kind.AUTO
                        && meshing.kinds().stream()
                                .anyMatch(kind -> kind.kind() == MeshChoice.Kind.SECTION
                                        && kind.judge(job).rank() == Suitability.Rank.BEST));
    }

    private static Numerics onSections(Numerics numerics, boolean only) {
        return only ? numerics.with(numerics.choice().with(MeshChoice.Kind.SECTION)) : numerics;
    }

    /** Tensor grids are graded by the jumps of a typical earth. A section would only trace its cells a second time. */
    private Job loose(Model model, Parameterisation of, boolean onlySections) {
        int grids = model.inversion().grids();
        Numerics loose = model.numerics().withAccuracy(LOOSE_ACCURACY).withGrids(grids, grids);
        double[] typical = new CellDesign(model).contrasts(of.cells());
        Job job = Job.of(
                model.with(onSections(loose, onlySections)),
                machine.withMonitor(Settings.defaults().monitor()),
                Job.Listener.DEAF);
        Job scaled = job.on(of.cells(), of.ofResistivities(typical), Job.Wanted.STEPS);
        return takesSections(scaled) ? scaled : job.on(of.cells(), of.typical(typical), Job.Wanted.STEPS);
    }

    @Override
    public Unknowns unknowns() {
        return unknowns;
    }

    @Override
    public Response respondTo(Model model) {
        SurveyData planned =
                SurveyData.planned(model.survey().electrodes(), model.survey().readings());
        int readings = planned.readings().size();
        long room = Math.min(
                Jacobian.bytes(readings, parameters.cells().count()),
                Math.min(
                        Math.max(MeshResponse.MOST_WHOLE, BYTES_PER_READING * readings),
                        model.numerics().memoryWithin(machine.memory()) / 3));
        if (forward == null || !planned.equals(meshed)) {
            forward = meshing.build(loose(model, parameters, isCut).without((double) room + unknowns.bytes()));
            meshed = planned;
        }
        return new MeshResponse(new ParametricModel(forward, parameters), room);
    }

    @Override
    public Result afresh(Model model, double[] resistivities, Volume volume) {
        long started = System.nanoTime();
        Model chosen = model.with(onSections(model.numerics(), isCut));
        listener.note("computing the model's readings afresh");
        boolean isFree = model.numerics().mesh().maxGrids() == Numerics.MeshOptions.AUTOMATIC.maxGrids();
        Job job = Job.of(chosen, machine, listener)
                .on(
                        parameters.cells(),
                        parameters.typical(resistivities),
                        isFree ? Job.Wanted.CHECK : Job.Wanted.NOTHING);
        try (ForwardModel fresh = meshing.build(job)) {
            return Results.of(chosen, fresh, volume, started);
        }
    }
}
