package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Problem;
import java.util.function.Consumer;

/** The term ∮ α v u, cell by cell. */
final class RobinFaces {
    private RobinFaces() {}

    /**
     * One side of the cell (i, j, k). Its corners are numbered 0 to 3, by bits along the two axes in the face.
     *
     * @param weight α times the area
     * @param massU the element's mass along the face's first axis
     */
    record Patch(Face face, boolean isAbsorbing, int i, int j, int k, double weight, double massU, double massV) {
        /** The cell's number for one of the patch's corners. */
        int corner(int p) {
            int axis = face.axis();
            return (face.isHigh() ? 1 << axis : 0) | (p & 1) << first(axis) | (p >> 1) << second(axis);
        }

        double entry(int p, int q) {
            return weight * (((p ^ q) & 1) == 0 ? 0.5 - massU : massU) * (((p ^ q) & 2) == 0 ? 0.5 - massV : massV);
        }
    }

    private static int first(int axis) {
        return axis == 0 ? 1 : 0;
    }

    private static int second(int axis) {
        return axis == 2 ? 1 : 2;
    }

    static void forEach(Problem problem, Consumer<Patch> action) {
        Grid grid = problem.grid();
        CellBeta beta = CellBeta.of(grid, problem.beta());
        for (Face face : Face.values()) {
            Boundary boundary = problem.boundary(face);
            if (boundary instanceof Boundary.Neumann) {
                continue;
            }
            int u = first(face.axis());
            int v = second(face.axis());
            int[] c = new int[3];
            c[face.axis()] = face.isHigh() ? grid.cells(face.axis()) - 1 : 0;
            for (int n = 0; n < grid.cells(u) * grid.cells(v); n++) {
                c[u] = n % grid.cells(u);
                c[v] = n / grid.cells(u);
                double alpha = boundary instanceof Boundary.Absorbing absorbing
                        ? absorbing.rate() * beta.along(face.axis(), grid.cell(c[0], c[1], c[2]))
                        : value(((Boundary.Robin) boundary).alpha(), n);
                double hu = grid.width(u, c[u]);
                double hv = grid.width(v, c[v]);
                action.accept(new Patch(
                        face,
                        boundary instanceof Boundary.Absorbing,
                        c[0],
                        c[1],
                        c[2],
                        alpha * hu * hv,
                        problem.element().massAt(hu),
                        problem.element().massAt(hv)));
            }
        }
    }

    private static double value(Field field, int cell) {
        return field instanceof Field.Cells cells ? cells.values()[cell] : ((Field.Constant) field).value();
    }
}
