package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.CellBeta;
import dev.resistivity.ecmg.internal.common.Medium;
import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Request;
import java.util.Arrays;

/** What this engine takes: nodal loads and no boundary data, in problems that floats can hold. */
public final class Eligibility {
    private static final double LEAST_TOLERANCE = 1e-7;

    /** Rounding changes a cell's weak couplings by its squared aspect ratio times 10⁻⁸. */
    private static final double MOST_ASPECT = 300;

    private static final double LARGEST = 1e12;

    private Eligibility() {}

    public static boolean admits(Request request) {
        boolean products = request.extras().contains(Request.Extra.PRODUCTS);
        boolean precise = request.tolerance() < LEAST_TOLERANCE
                || (!request.fields().isEmpty() && request.residual() < LEAST_TOLERANCE);
        return !request.extras().contains(Request.Extra.GUESS) && (products || !precise);
    }

    public static boolean admits(Problem problem) {
        boolean grounded = false;
        for (Boundary boundary : problem.boundaries().values()) {
            Field alpha = boundary instanceof Boundary.Robin robin ? robin.alpha() : Field.ZERO;
            if (boundary instanceof Boundary.Dirichlet
                    || alpha instanceof Field.Function
                    || !Medium.flux(boundary).equals(Field.ZERO)) {
                return false;
            }
            grounded |= boundary instanceof Boundary.Absorbing
                    || (alpha instanceof Field.Constant constant && constant.value() > 0)
                    || (alpha instanceof Field.Cells cells
                            && Arrays.stream(cells.values()).anyMatch(a -> a > 0));
        }
        boolean numbers =
                !(problem.beta() instanceof Coefficient.Scalar scalar && scalar.field() instanceof Field.Function);
        return grounded && numbers && problem.loads().stream().allMatch(Load.Nodal.class::isInstance);
    }

    public static boolean fitsFloats(Problem problem) {
        Grid grid = problem.grid();
        double shortest = Double.POSITIVE_INFINITY;
        double longestCoupled = 0;
        for (int axis = 0; axis < 3; axis++) {
            for (int i = 0; i < grid.cells(axis); i++) {
                double width = grid.width(axis, i);
                shortest = Math.min(shortest, width);
                longestCoupled = Math.max(
                        longestCoupled, width * Math.sqrt(12 * problem.element().massAt(width)));
            }
        }
        CellBeta beta = CellBeta.of(grid, problem.beta());
        boolean inRange = true;
        for (int cell = 0; cell < grid.cellCount(); cell++) {
            double conductance = beta.along(0, cell) * shortest;
            inRange &= conductance < LARGEST && conductance > 1e-6 / LARGEST;
        }
        return inRange && longestCoupled <= MOST_ASPECT * shortest;
    }
}
