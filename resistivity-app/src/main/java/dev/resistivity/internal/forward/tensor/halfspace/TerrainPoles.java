package dev.resistivity.internal.forward.tensor.halfspace;

import static dev.resistivity.internal.forward.tensor.grid.InterpolationWeights.widthAt;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.forward.tensor.grid.Conductivity;
import dev.resistivity.internal.forward.tensor.grid.GroundDetail;
import dev.resistivity.internal.forward.tensor.grid.InterpolationWeights;
import dev.resistivity.internal.forward.tensor.grid.Level;
import dev.resistivity.internal.forward.tensor.grid.Site;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Coefficient;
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
record TerrainPoles(Site site, Tensor resistivity) {
    /** On the cascade's next grid. */
    Poles on(Level level, Cascade cascade, Workers workers) {
        Grid grid = level.grid();
        Pairs pairs = site.layout().pairs();
        List<Pole> poles = site.electrodes().stream().map(p -> fit(grid, p)).toList();
        SurfaceIntegrals integrals = new SurfaceIntegrals(level, poles, pairs, workers);
        Element element = Element.CONSISTENT.lumpedBeyond(level.element().lumpingWidth());
        Coefficient uniform = Conductivity.uniform(resistivity.inverse(), grid);
        Solution rest = cascade.solve(new Problem(grid, uniform, element, level.boundaries(), integrals.loads()));
        double[] values = new double[pairs.size()];
        for (int pair = 0; pair < values.length; pair++) {
            Point receiver = poles.get(pairs.receiver(pair)).source();
            values[pair] =
                    poles.get(pairs.source(pair)).potential(receiver) + integrals.product(pair) + rest.values()[pair];
        }
        return new Poles(values, rest.errors(), rest.outcome());
    }

    /** The pole for an electrode, on the ground as this grid has it. */
    private Pole fit(Grid grid, Point electrode) {
        Point at = new Point(snapped(grid, 0, electrode.x()), snapped(grid, 1, electrode.y()), 0);
        Point ground = onGround(grid, at.x(), at.y());
        double depth = -electrode.z();
        double step = Math.max(depth, 1e-4 * Math.min(widthAt(grid, 0, at.x()), widthAt(grid, 1, at.y())));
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
        double below = la * lb * lc + inner(a, b) * lc + inner(a, c) * lb + inner(b, c) * la;
        return 2 * Math.atan2(Math.abs(a.dot(b.cross(c))), below);
    }

    private double inner(Point a, Point b) {
        return a.dot(resistivity.times(b));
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
}
