package dev.resistivity.solver;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * −∇·(β∇u) = f on one grid, for each of the loads. A face that {@code boundaries} leaves out has no flux. Boundary
 * data apply to every load.
 */
public record Problem(Grid grid, Coefficient beta, Element element, Map<Face, Boundary> boundaries, List<Load> loads)
        implements Serializable {
    public Problem {
        boundaries = Map.copyOf(boundaries);
        loads = List.copyOf(loads);
        Checks.coefficient(beta, grid);
        boundaries.forEach((face, boundary) -> Checks.boundary(face, boundary, grid));
        for (int i = 0; i < loads.size(); i++) {
            Checks.load(i, loads.get(i), grid);
        }
    }

    public Boundary boundary(Face face) {
        return boundaries.getOrDefault(face, Boundary.NO_FLUX);
    }
}
