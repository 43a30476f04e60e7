package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.FaceGrid;
import dev.resistivity.ecmg.internal.common.Medium;
import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Problem;
import java.util.ArrayList;
import java.util.List;

/**
 * The term ∮ α v u on one side of a cell. The side's corners are numbered 0 to 3, by bits along the face's two axes.
 *
 * @param node the lattice's number for the cell's corner 0
 * @param weight α times the area
 * @param massA the element's mass along the face's first axis
 */
record RobinPatch(FaceGrid on, boolean isAbsorbing, int cell, int node, double weight, double massA, double massB) {
    static List<RobinPatch> all(Problem problem, Lattice lattice) {
        Grid grid = problem.grid();
        List<RobinPatch> patches = new ArrayList<>();
        for (Face face : Face.values()) {
            FaceGrid on = new FaceGrid(grid, face);
            boolean isAbsorbing = problem.boundary(face) instanceof Boundary.Absorbing;
            double[] alpha = Medium.alpha(problem, on).orElse(new double[0]);
            for (int n = 0; n < alpha.length; n++) {
                int[] c = on.behind(n);
                double ha = grid.width(on.axisA(), c[on.axisA()]);
                double hb = grid.width(on.axisB(), c[on.axisB()]);
                int cell = grid.cell(c[0], c[1], c[2]);
                int node = lattice.node(c[0], c[1], c[2]);
                double massA = problem.element().massAt(ha);
                double massB = problem.element().massAt(hb);
                patches.add(new RobinPatch(on, isAbsorbing, cell, node, alpha[n] * ha * hb, massA, massB));
            }
        }
        return patches;
    }

    /** The cell's number for one of the side's corners. */
    int corner(int p) {
        return (on.face().isHigh() ? 1 << on.face().axis() : 0) | (p & 1) << on.axisA() | (p >> 1) << on.axisB();
    }

    double entry(int p, int q) {
        return weight * (((p ^ q) & 1) == 0 ? 0.5 - massA : massA) * (((p ^ q) & 2) == 0 ? 0.5 - massB : massB);
    }
}
