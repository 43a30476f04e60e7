package dev.resistivity.internal.forward.section;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.earth.Box;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.MeshChoice;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.MeshKind;
import dev.resistivity.internal.forward.MeshSequence;
import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.internal.forward.Suitability;
import dev.resistivity.internal.forward.section.mesh.Strike;
import dev.resistivity.solver.internal.cluster.Distributed;
import java.util.List;
import java.util.Optional;

/** 2.5D on triangles that follow the geology, for earths that are constant along one level direction. */
public record Sections(Solvers solvers) implements MeshKind {
    /** More parameter cells than both of these are far finer than readings resolve, and take long just to mesh. */
    private static final int MANY_CELLS = 20_000;

    private static final int MANY_CELLS_PER_ELECTRODE = 1000;

    @Override
    public MeshChoice.Kind kind() {
        return MeshChoice.Kind.SECTION;
    }

    @Override
    public Suitability judge(Job job) {
        return solvers.barsSimplices(job.numerics())
                .or(() -> Suitability.needsTetrahedra(job.earth().earth()).map(Suitability::impossible))
                .orElseGet(() -> judgeEarth(job));
    }

    private static Suitability judgeEarth(Job job) {
        Strike strike = strike(job);
        if (!strike.exists()) {
            return Suitability.impossible(strike.obstacle().orElseThrow());
        }
        for (Strike.End end : strike.ends()) {
            if (end.distance()
                    < FittedConstants.NEAREST_END * job.measurements().span()) {
                return Suitability.impossible(
                        end.name() + " ends " + Digits.of(end.distance(), 3) + " m from the electrodes");
            }
        }
        int cells = job.cells().map(ParameterCells::count).orElse(0);
        if (cells > MANY_CELLS
                && cells > MANY_CELLS_PER_ELECTRODE * job.measurements().loadCount()) {
            return Suitability.impossible("a section takes at most " + MANY_CELLS_PER_ELECTRODE
                    + " parameter cells per electrode, and --cell makes " + cells + " in all");
        }
        Earth earth = job.earth().earth();
        boolean suitsGrids = earth.isFlat() && earth.bodies().stream().allMatch(body -> body.shape() instanceof Box);
        Bounds spread = job.measurements().layout().bounds(strike.frame());
        double depth = job.measurements().layout().deepest();
        return suitsGrids && spread.extent(1) > FittedConstants.LINE_WIDTH * Math.max(spread.extent(0), depth)
                ? new Suitability(Suitability.Rank.POSSIBLE, "the electrodes do not lie across the strike")
                : new Suitability(Suitability.Rank.BEST, "the earth is constant along one direction");
    }

    @Override
    public String solverName(Job job) {
        return Solvers.forSimplices(job.numerics());
    }

    @Override
    public Optional<Distributed> cluster(Job job) {
        return Solvers.distributed(solvers.simplex(solverName(job)));
    }

    @Override
    public void warmUp(Job job) {
        solvers.simplex(solverName(job)).warmUp(2);
    }

    @Override
    public MeshSequence open(Job job) {
        return new SectionSequence(new SectionJob(job, strike(job), solvers.simplex(solverName(job))));
    }

    /** Parameter cells count as a gridded model whose cells all differ. */
    private static Strike strike(Job job) {
        Earth earth = job.earth().earth();
        List<Point> electrodes = job.measurements().positions();
        Strike own = Strike.of(earth, electrodes);
        if (job.cells().isEmpty() || !own.exists()) {
            return own;
        }
        ParameterCells cells = job.cells().get();
        Optional<GriddedModel> numbered = cells.numbered(earth.terrain()).gridded();
        Strike both = Strike.of(
                new Earth(earth.terrain(), earth.background(), earth.layers(), numbered, earth.bodies()), electrodes);
        Strike checked = both.exists() ? Strike.along(both.frame(), earth, electrodes) : both;
        return checked.exists()
                ? checked
                : new Strike(own.frame(), Optional.of("the parameter cells vary along the strike"), List.of());
    }
}
