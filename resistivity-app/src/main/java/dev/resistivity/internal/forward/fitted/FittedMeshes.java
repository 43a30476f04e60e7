package dev.resistivity.internal.forward.fitted;

import dev.resistivity.internal.domain.earth.Box;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.earth.Slab;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.MeshChoice;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.MeshKind;
import dev.resistivity.internal.forward.MeshSequence;
import dev.resistivity.internal.forward.Orientation;
import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.internal.forward.Suitability;
import dev.resistivity.solver.internal.cluster.Distributed;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** 3D on tetrahedra that follow the geology. */
public record FittedMeshes(Solvers solvers) implements MeshKind {
    @Override
    public MeshChoice.Kind kind() {
        return MeshChoice.Kind.FITTED;
    }

    @Override
    public Suitability judge(Job job) {
        return solvers.barsSimplices(job.numerics())
                .or(() -> Suitability.needsTetrahedra(job.earth().earth())
                        .map(why -> new Suitability(Suitability.Rank.BEST, why)))
                .orElseGet(() -> judgeEarth(job));
    }

    /** Tensor grids are sooner where their lines follow the earth, and for many electrodes or cells. */
    private static Suitability judgeEarth(Job job) {
        Earth earth = job.earth().earth();
        int cells = job.cells().map(ParameterCells::count).orElse(0)
                + earth.gridded().map(model -> model.resistivity().length).orElse(0);
        Optional<String> misfit =
                misfit(earth, Orientation.choose(earth, job.measurements(), OptionalDouble.empty(), job.cells()));
        boolean isFew = job.measurements().loadCount() <= FittedConstants.FITTED_ELECTRODES;
        if (misfit.isPresent() && isFew && cells <= FittedConstants.FITTED_CELLS) {
            return new Suitability(Suitability.Rank.BEST, "no grid's lines follow " + misfit.get());
        }
        // A loop would pay for following the cells at every step.
        return job.numerics().choice().kind() == MeshChoice.Kind.AUTO
                        && (job.cells().isPresent() || cells > FittedConstants.FITTED_CELLS)
                ? Suitability.impossible("tensor grids follow cells at far less cost")
                : new Suitability(Suitability.Rank.POSSIBLE, "tetrahedra take any earth");
    }

    /** The first part of the earth that cuts through the cells of a grid which is draped on the ground. */
    private static Optional<String> misfit(Earth earth, Frame grid) {
        for (int i = 0; i < earth.bodies().size(); i++) {
            Shape shape = earth.bodies().get(i).shape();
            Bounds box = shape.bounds();
            boolean isLevel = earth.isFlat()
                    || shape.followsGround()
                    || (Double.isInfinite(box.low().z())
                            && Double.isInfinite(box.high().z()));
            boolean isAligned = shape instanceof Slab slab
                    ? Stream.of(slab.axes().u(), slab.axes().w())
                            .map(grid.rotation()::toLocal)
                            .allMatch(FittedMeshes::isAxis)
                    : shape instanceof Box
                            && (!grid.isTurned() || Double.isInfinite(Math.min(box.extent(0), box.extent(1))));
            if (!isLevel || !isAligned) {
                return Optional.of("body " + (i + 1));
            }
        }
        return IntStream.range(0, earth.layers().size())
                .filter(i -> !earth.isFlat() && !earth.layers().get(i).followsGround())
                .mapToObj(i -> "layer " + (i + 1))
                .findFirst();
    }

    private static boolean isAxis(Point unit) {
        return Math.max(Math.abs(unit.x()), Math.max(Math.abs(unit.y()), Math.abs(unit.z()))) > 1 - 1e-12;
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
        solvers.simplex(solverName(job)).warmUp(3);
    }

    @Override
    public MeshSequence open(Job job) {
        return new FittedSequence(job, solvers.simplex(solverName(job)));
    }
}
