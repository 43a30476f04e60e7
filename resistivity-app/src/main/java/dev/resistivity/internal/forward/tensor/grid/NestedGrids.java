package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.result.MeshSize;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Element;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The nested grids of a site. Level 0 is the base grid, and each level divides the axes' cells into more parts.
 *
 * @param fitsInterfaces whether lines follow all interfaces and bends in the ground, so that all levels hold one earth
 */
public record NestedGrids(Site site, Axis[] axes, double[] halfWidths, boolean fitsInterfaces, Steps steps) {
    /**
     * A pole's potential obeys ∂u/∂n + (cos θ / r) u = 0. On a half cube of half-width d, the constant that leaves the
     * potential at the centre unchanged is about this over d. A constant keeps a uniform earth separable.
     */
    private static final double ABSORPTION = 0.665;

    /** Into how many parts a level divides each cell of the axes. */
    public int parts(int level) {
        return steps.parts(level);
    }

    /**
     * These grids with others between them. A coarser start makes the first step small too, but is no use where most cells
     * lie between two lines, and leaves too few nodes round an electrode that has no line.
     */
    public NestedGrids inSmallSteps() {
        Axis[] paired = Arrays.stream(axes).map(Axis::paired).toArray(Axis[]::new);
        NestedGrids coarser = new NestedGrids(site, paired, halfWidths, fitsInterfaces, Steps.SMALL_FROM_COARSER);
        return coarser.nodeCount(1) <= FittedConstants.COARSER_START * nodeCount(0) && coarser.startsOnElectrodes()
                ? coarser
                : new NestedGrids(site, axes, halfWidths, fitsInterfaces, Steps.SMALL);
    }

    /** Whether all electrodes lie on nodes of the first grid, or as good as. */
    private boolean startsOnElectrodes() {
        Grid grid = flatGrid(0);
        return site.electrodes().stream()
                .allMatch(electrode -> IntStream.range(0, 3).allMatch(axis -> {
                    int cell = InterpolationWeights.cellAt(grid, axis, electrode.along(axis));
                    double t = (electrode.along(axis) - grid.coordinate(axis, cell)) / grid.width(axis, cell);
                    return Math.min(t, 1 - t) <= FittedConstants.SAME_LINE;
                }));
    }

    /** Whether bodies or the ground have edges, at which the field is singular. */
    public boolean hasEdges() {
        return !site.earth().isFlat() || axes[0].hasEdges() || axes[1].hasEdges() || axes[2].hasEdges();
    }

    /** A level's nodes, which may be more than a grid can hold. */
    public double nodeCount(int level) {
        return (axes[0].cells(parts(level)) + 1.0)
                * (axes[1].cells(parts(level)) + 1.0)
                * (axes[2].cells(parts(level)) + 1.0);
    }

    /** Those of a level and all before it. */
    public double nodesUpTo(int level) {
        return level < 0 ? 0 : nodeCount(level) + nodesUpTo(level - 1);
    }

    public MeshSize size(int level) {
        return new MeshSize(
                List.of(axes[0].cells(parts(level)), axes[1].cells(parts(level)), axes[2].cells(parts(level))),
                (long) nodeCount(level));
    }

    /** A level's grid before the terrain shifts it. Its z is the height above the ground. */
    public Grid flatGrid(int level) {
        return Grid.of(axes[0].nodes(parts(level)), axes[1].nodes(parts(level)), axes[2].nodes(parts(level)));
    }

    public Level level(int level) {
        Grid grid = flatGrid(level);
        if (!site.earth().isFlat()) {
            double[] ground = new double[grid.nodes(0) * grid.nodes(1)];
            for (int n = 0; n < ground.length; n++) {
                ground[n] = site.ground(grid.coordinate(0, n % grid.nodes(0)), grid.coordinate(1, n / grid.nodes(0)));
            }
            grid = grid.shifted(ground);
        }
        List<InterpolationWeights> footprints = new ArrayList<>();
        for (Point electrode : site.electrodes()) {
            footprints.add(InterpolationWeights.of(
                    electrode, grid, axis -> axes[axis].smoothStretch(electrode.along(axis), parts(level))));
        }
        Element element = Element.BLENDED.lumpedBeyond(lumpingWidth(level));
        return new Level(grid, element, boundaries(), footprints);
    }

    /**
     * The same cells are lumped on every level. But graded cells shrink faster than the rest, and where the half-space
     * correction starts solves on a fine grid, a solver would take that grid for beyond floats.
     */
    private double lumpingWidth(int level) {
        double width = FittedConstants.LUMPING * shortestCell(0) / parts(level);
        return site.earth().isFlat() && site.anisotropy().isDiagonal()
                ? width
                : Math.min(width, 2 * FittedConstants.LUMPING * shortestCell(level));
    }

    private double shortestCell(int level) {
        Grid grid = flatGrid(level);
        double shortest = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < 3; axis++) {
            for (int i = 0; i < grid.cells(axis); i++) {
                shortest = Math.min(shortest, grid.width(axis, i));
            }
        }
        return shortest;
    }

    private Map<Face, Boundary> boundaries() {
        Map<Face, Boundary> faces = new EnumMap<>(Face.class);
        for (Face face : Face.values()) {
            if (face != Face.Z_HIGH) {
                faces.put(face, new Boundary.Absorbing(ABSORPTION / halfWidths[face.axis()]));
            }
        }
        return faces;
    }
}
