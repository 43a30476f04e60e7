package dev.resistivity.ecmg.internal.single.operator;

import dev.resistivity.ecmg.internal.common.Coarsening;
import dev.resistivity.ecmg.internal.common.FaceGrid;
import dev.resistivity.ecmg.internal.common.Medium;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.RowTransfer;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.ecmg.internal.single.rows.Sweeps;
import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The matrix A of −∇·(β∇u) with its Robin faces, on one grid. Products with it are zero at fixed nodes.
 *
 * @param isSingular whether all faces are Neumann faces, so that constants are in the null space
 */
public record Operator(
        RowLayout layout,
        Sweeps sweeps,
        Axis[] axes,
        RowStencil volume,
        FaceMatrix[] faces,
        Coarsening coarsening,
        boolean isSingular)
        implements RowStencil {
    /** The vectors that a stored matrix takes up. */
    public static final int STORED_VECTORS = StoredStencil.VECTORS;

    public static Operator of(Problem problem, RowLayout layout, Sweeps sweeps) {
        Grid grid = problem.grid();
        Axis[] axes = new Axis[3];
        Arrays.setAll(axes, axis -> Axis.of(grid, axis, problem.element()));
        RowStencil volume;
        if (grid.isShifted() || !(problem.beta() instanceof Coefficient.Scalar scalar)) {
            volume = StoredStencil.of(problem, layout, sweeps);
        } else if (scalar.field() instanceof Field.Constant constant) {
            volume = new UniformStencil(layout, axes, constant.value());
        } else {
            volume = VaryingStencil.of(layout, axes, scalar.field(), sweeps);
        }
        List<FaceMatrix> faces = new ArrayList<>();
        boolean fixed = false;
        for (Face face : Face.values()) {
            FaceGrid surface = new FaceGrid(grid, face);
            Medium.alpha(problem, surface).ifPresent(alpha -> faces.add(new FaceMatrix(surface, layout, axes, alpha)));
            fixed |= problem.boundary(face) instanceof Boundary.Dirichlet;
        }
        Coarsening coarsening = new Coarsening(Medium.metric(problem.beta()));
        boolean isSingular = faces.isEmpty() && !fixed;
        return new Operator(layout, sweeps, axes, volume, faces.toArray(FaceMatrix[]::new), coarsening, isSingular);
    }

    /** PᵀAP, or a matrix close to it that needs no storing. */
    public Operator coarsened(RowTransfer transfer) {
        RowLayout coarse = transfer.coarse();
        Axis[] merged = new Axis[3];
        Arrays.setAll(merged, axis -> axes[axis].coarsened(coarse.grid().coordinates(axis)));
        Optional<RowStencil> unstored = volume.coarsened(coarse, merged, sweeps);
        FaceMatrix[] kept = new FaceMatrix[unstored.isPresent() ? faces.length : 0];
        Arrays.setAll(kept, n -> faces[n].coarsened(coarse, merged));
        RowStencil stencil = unstored.orElseGet(() -> RowGalerkin.of(this, layout, transfer, sweeps));
        return new Operator(coarse, sweeps, merged, stencil, kept, coarsening, isSingular);
    }

    public boolean isStored() {
        return volume instanceof StoredStencil;
    }

    /** The vectors that the matrix takes up. */
    public int vectors() {
        return isStored() ? STORED_VECTORS : volume instanceof VaryingStencil ? 1 : 0;
    }

    /** Whether a {@link #table} needs no vector. */
    public boolean rowsRepeat() {
        return faces.length == 0 && volume instanceof UniformStencil uniform && uniform.rowsRepeat();
    }

    @Override
    public Rows times(double[] u) {
        return volume.times(u).then((j, k, out, at) -> {
            for (FaceMatrix face : faces) {
                face.addTimes(u, j, k, out, at);
            }
            layout.clearFixed(out, at);
        });
    }

    /** f − A u. */
    public Rows residual(Rows f, double[] u) {
        return layout.sum(f, -1, times(u));
    }

    @Override
    public Rows entries(int neighbour) {
        return volume.entries(neighbour).then((j, k, out, at) -> {
            for (FaceMatrix face : faces) {
                face.addEntries(neighbour, j, k, out, at);
            }
        });
    }

    /** A face's entries are never negative, so their sums bound it. */
    @Override
    public Rows majorant() {
        return volume.majorant().then((j, k, out, at) -> {
            for (int n = 0; n < SIZE * faces.length; n++) {
                faces[n / SIZE].addEntries(n % SIZE, j, k, out, at);
            }
        });
    }

    /** Keeps rows that depend on this matrix alone. */
    public RowTable table(Rows rows) {
        return new RowTable(layout, rowsRepeat(), rows, sweeps);
    }

    /** Keeps the inverse of a diagonal, with zeros at the fixed nodes. */
    public RowTable inverse(Rows diagonal) {
        int nodes = layout.grid().nodes(0);
        return table(diagonal.then((j, k, out, at) -> {
            for (int i = at; i < at + nodes; i++) {
                out[i] = 1 / out[i];
            }
            layout.clearFixed(out, at);
        }));
    }
}
