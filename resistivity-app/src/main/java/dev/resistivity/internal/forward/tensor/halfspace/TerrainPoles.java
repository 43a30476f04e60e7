package dev.resistivity.internal.forward.tensor.halfspace;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.forward.tensor.grid.Conductivity;
import dev.resistivity.internal.forward.tensor.grid.GroundDetail;
import dev.resistivity.internal.forward.tensor.grid.InterpolationWeights;
import dev.resistivity.internal.forward.tensor.grid.Level;
import dev.resistivity.internal.forward.tensor.grid.Site;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Element;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Solution;
import dev.resistivity.solver.internal.Workers;
import java.util.List;

/**
 * The potentials of a uniform earth under terrain, with the singularity taken out.
 *
 * <p>Write uᵢ = gᵢ + sᵢ, with gᵢ the {@link Pole} that fits the ground at electrode i. The smooth rest sᵢ answers the
 * load qᵢ = −(n·σ∇gᵢ + αgᵢ) on all six faces. By reciprocity uᵢ(xⱼ) = gᵢ(xⱼ) + ∮ qᵢ gⱼ + ∮ qᵢ sⱼ, and only the last
 * and smallest term comes from the grid.
 */
record TerrainPoles(Site site, Tensor resistivity, Cascade cascade, Workers workers) implements PoleSeries {
    @Override
    public Poles next(Level level) {
        Grid grid = level.grid();
        Pairs pairs = site.layout().pairs();
        List<Pole> poles = site.electrodes().stream().map(p -> fit(grid, p)).toList();
        SurfaceIntegrals integrals = new SurfaceIntegrals(level, poles, pairs, workers);
        Element element = Element.CONSISTENT.lumpedBeyond(level.element().lumpingWidth());
        Solution rest = cascade.solve(new Problem(
                grid,
                Conductivity.uniform(resistivity.inverse(), grid),
                element,
                level.boundaries(),
                integrals.loads()));
        double[] values = new double[pairs.size()];
        for (int pair = 0; pair < values.length; pair++) {
            values[pair] = poles.get(pairs.source(pair))
                            .potential(poles.get(pairs.receiver(pair)).source())
                    + integrals.product(pair)
                    + rest.values()[pair];
        }
        return new Poles(values, rest.errors(), rest.outcome());
    }

    /** The pole for an electrode, on the ground as this grid has it. */
    private Pole fit(Grid grid, Point electrode) {
        Point at = new Point(snapped(grid, 0, electrode.x()), snapped(grid, 1, electrode.y()), 0);
        Point ground = onGround(grid, at.x(), at.y());
        double depth = -electrode.z();
        double step = Math.max(depth, 1e-4 * Math.min(width(grid, 0, at.x()), width(grid, 1, at.y())));
        Point[] around = {
            onGround(grid, at.x() + step, at.y()).minus(ground),
            onGround(grid, at.x(), at.y() + step).minus(ground),
            onGround(grid, at.x() - step, at.y()).minus(ground),
            onGround(grid, at.x(), at.y() - step).minus(ground)
        };
        if (depth == 0) {
            double solidAngle = 0;
            for (int quadrant = 0; quadrant < 4; quadrant++) {
                solidAngle += solidAngle(around[quadrant], around[(quadrant + 1) % 4], new Point(0, 0, -1));
            }
            return Pole.alone(resistivity, ground, solidAngle);
        }
        Point source = ground.with(2, ground.z() - depth);
        Point normal = around[0].minus(around[2]).cross(around[1].minus(around[3]));
        Pole mirrored = Pole.below(resistivity, source, ground, normal);
        Point image = mirrored.image();
        boolean inTheAir = image.z() - onGround(grid, image.x(), image.y()).z() > depth / 4;
        return inTheAir ? mirrored : Pole.alone(resistivity, source, 4 * Math.PI);
    }

    /** Of the cone on three edges, with lengths and angles as the current feels them. */
    private double solidAngle(Point a, Point b, Point c) {
        double la = Math.sqrt(inner(a, a));
        double lb = Math.sqrt(inner(b, b));
        double lc = Math.sqrt(inner(c, c));
        return 2
                * Math.atan2(
                        Math.abs(a.dot(b.cross(c))),
                        la * lb * lc + inner(a, b) * lc + inner(a, c) * lb + inner(b, c) * la);
    }

    private double inner(Point a, Point b) {
        return a.dot(resistivity.times(b));
    }

    private static double width(Grid grid, int axis, double x) {
        return grid.width(axis, InterpolationWeights.cellAt(grid, axis, x));
    }

    /** A source a hair beside a bend would need a load that no grid resolves, so it moves onto the bend. */
    private static double snapped(Grid grid, int axis, double x) {
        int cell = InterpolationWeights.cellAt(grid, axis, x);
        double t = (x - grid.coordinate(axis, cell)) / grid.width(axis, cell);
        return t < 1e-3 || t > 1 - 1e-3 ? grid.coordinate(axis, cell + (int) Math.round(t)) : x;
    }

    private static Point onGround(Grid grid, double x, double y) {
        return new Point(x, y, GroundDetail.elevation(grid, x, y));
    }

    @Override
    public long memoryFor(Grid grid) {
        long boundaryNodes = grid.nodeCount() - (grid.cells(0) - 1L) * (grid.cells(1) - 1) * (grid.cells(2) - 1);
        return Math.min(cascade.memoryFor(grid), Long.MAX_VALUE / 8)
                + 8 * boundaryNodes * site.electrodes().size();
    }

    @Override
    public void close() {
        cascade.close();
    }
}
