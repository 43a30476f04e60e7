package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.earth.MergedCells;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.tensor.grid.Conductivity;
import dev.resistivity.internal.forward.tensor.grid.Level;
import dev.resistivity.internal.forward.tensor.halfspace.CorrectionFactors;
import dev.resistivity.solver.Cascade;
import java.util.Arrays;
import java.util.Optional;

/** How a sub-survey merges the parameter cells far from its electrodes, and the error that this makes. */
final class FarCells {
    /** The first margin of whole cells, per longest distance between a source and its receiver. */
    private static final double FIRST_MARGIN = 0.25;

    /** The error is measured against a margin so many times wider. */
    private static final double WIDER = 4;

    /** For what that margin still merges, and for the coarseness of a base grid. */
    private static final double SAFETY = 1.5;

    private FarCells() {}

    /** Not if the earth's own cells leave gaps for other ground, which a mean would fill. */
    static boolean canMerge(Job job, ParameterCells cells) {
        Earth earth = job.earth().earth();
        return earth.gridded().filter(cells::match).isEmpty()
                || values(earth, cells).isPresent();
    }

    /** With a margin so many times the first. A whole survey merges nothing. */
    static MergedCells choose(Job job, ParameterCells cells, double widening) {
        Measurements layout = job.measurements();
        if (!layout.isPart() || !canMerge(job, cells)) {
            return MergedCells.none(cells);
        }
        Bounds box = Bounds.around(
                layout.positions().stream().map(cells.frame()::toLocal).toList());
        // An earth that merging does not change cannot tell what margin the next ones need.
        double first = job.earth().variesIn(cells) ? 1 : WIDER;
        return MergedCells.beyond(cells, box, widening * first * FIRST_MARGIN * layout.span());
    }

    /** The resistivities of an earth that has one in each parameter cell, and nothing else around them. */
    private static Optional<double[]> values(Earth earth, ParameterCells cells) {
        return earth.gridded()
                .filter(model -> cells.match(model) && model.extended())
                .map(GriddedModel::resistivity)
                .filter(values -> Arrays.stream(values).noneMatch(Double::isNaN));
    }

    /** An earth whose gridded model, if it has the parameter cells, has the merged ones instead. */
    static Earth merge(Earth earth, MergedCells merged) {
        if (!merged.mergesAny()) {
            return earth;
        }
        return values(earth, merged.members())
                .map(values -> new Earth(
                        earth.terrain(),
                        earth.background(),
                        earth.layers(),
                        merged.cells()
                                .earth(earth.terrain(), merged.geometricMean(values))
                                .gridded(),
                        earth.bodies()))
                .orElse(earth);
    }

    /**
     * The error per measurement, in ohm. A base grid that merges far less is solved for the earth, and for the earth as
     * the task merges it, so that the two differ by nothing else.
     */
    static double[] probe(GridJob task, double padding, ScaledEarth earth) {
        Measurements layout = task.job().measurements();
        double[] ohms = new double[layout.measurementCount()];
        if (!task.mergesCells() || !earth.variesIn(task.job().cells().orElseThrow())) {
            return ohms;
        }
        GridJob wide = task.mergingLess(WIDER);
        Level level = wide.halvings(padding).level(0);
        GridLevel grid = new GridLevel(wide, level, CorrectionFactors.NONE);
        Conductivity whole = grid.conductivity(earth);
        double[] changes = changes(task.merged().orElseThrow(), earth);
        Conductivity merged = whole.times(wide.merged().orElseThrow().geometricMean(changes), grid.owners());
        double[] before = readings(wide, level, whole);
        double[] after = readings(wide, level, merged);
        Arrays.setAll(ohms, m -> SAFETY * Math.abs(after[m] - before[m]));
        return ohms;
    }

    /** Per parameter cell, the factor by which merging changes its conductivity. */
    private static double[] changes(MergedCells merged, ScaledEarth earth) {
        Optional<double[]> own = values(earth.earth(), merged.members());
        double[] conductivities = new double[merged.members().count()];
        Arrays.setAll(
                conductivities,
                p -> (earth.isScaled() ? earth.factors()[p] : 1) / (own.isPresent() ? own.get()[p] : 1));
        double[] means = merged.perMember(merged.geometricMean(conductivities));
        Arrays.setAll(means, p -> means[p] / conductivities[p]);
        return means;
    }

    private static double[] readings(GridJob task, Level level, Conductivity conductivity) {
        try (Cascade cascade = task.silentCascade(task.readings(1))) {
            double[] poles =
                    cascade.solve(level.problem(conductivity.coefficient())).values();
            return task.job().measurements().signs().readings(poles);
        }
    }
}
