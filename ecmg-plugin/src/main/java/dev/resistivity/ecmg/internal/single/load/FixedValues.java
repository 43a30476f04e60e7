package dev.resistivity.ecmg.internal.single.load;

import dev.resistivity.ecmg.internal.common.FaceGrid;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The values on a problem's Dirichlet faces. Where two meet, the later in {@link Face}'s order counts. */
public final class FixedValues {
    private final RowLayout layout;
    private final List<FaceValues> faces = new ArrayList<>();
    private boolean zero = true;

    public FixedValues(Problem problem) {
        List<Face> fixed = new ArrayList<>();
        for (Face face : Face.values()) {
            if (problem.boundary(face) instanceof Boundary.Dirichlet dirichlet) {
                FaceGrid surface = new FaceGrid(problem.grid(), face);
                double[] values = surface.atNodes(dirichlet.g());
                for (double value : values) {
                    if (!Double.isFinite(value)) {
                        throw new IllegalArgumentException("g on " + face + " cannot be " + value);
                    }
                    zero &= value == 0;
                }
                fixed.add(face);
                faces.add(new FaceValues(surface, values));
            }
        }
        layout = new RowLayout(problem.grid(), Set.copyOf(fixed));
    }

    public RowLayout layout() {
        return layout;
    }

    public boolean areZero() {
        return zero;
    }

    /** These values at the fixed nodes, and zero elsewhere. */
    public Rows alone() {
        return around(() -> (j, k, out, at) -> Arrays.fill(out, at, at + layout.width(), 0));
    }

    /** These values at the fixed nodes, and the given ones elsewhere. */
    public Rows around(Rows unknowns) {
        return FaceValues.merged(unknowns, 0, faces);
    }
}
