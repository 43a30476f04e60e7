package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Element;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Problem;
import java.util.List;
import java.util.Map;

/** One of the nested grids, with all of its problem but the conductivity. */
public record Level(Grid grid, Element element, Map<Face, Boundary> boundaries, List<InterpolationWeights> footprints) {
    /** 1 A into each electrode in turn. */
    public Problem problem(Coefficient conductivity) {
        return problem(conductivity, footprints.stream().map(f -> f.load(grid)).toList());
    }

    public Problem problem(Coefficient conductivity, List<Load> loads) {
        return new Problem(grid, conductivity, element, boundaries, loads);
    }

    /** α / σₙₙ on a face, 1/m; 0 on the ground. */
    public double absorption(Face face) {
        return boundaries.get(face) instanceof Boundary.Absorbing absorbing ? absorbing.rate() : 0;
    }
}
