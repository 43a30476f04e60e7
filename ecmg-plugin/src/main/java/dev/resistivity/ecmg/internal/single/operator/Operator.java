package dev.resistivity.ecmg.internal.single.operator;

import static dev.resistivity.ecmg.internal.single.kernel.Fastest.KERNELS;

import dev.resistivity.ecmg.internal.single.load.FaceGrid;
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
import java.util.List;
import java.util.Optional;

/** The matrix A of −∇·(β∇u) with its Robin faces, on one grid. Products with it are zero at fixed nodes. */
public final class Operator implements RowStencil {
    /** The vectors that a stored matrix takes up. */
    public static final int STORED_VECTORS = StoredStencil.VECTORS;

    private final RowLayout layout;
    private final Sweeps sweeps;
    private final Axis[] axes;
    private final RowStencil volume;
    private final FaceMatrix[] faces;
    private final double[] metric;
    private final boolean singular;

    private Operator(
            RowLayout layout,
            Sweeps sweeps,
            Axis[] axes,
            RowStencil volume,
            FaceMatrix[] faces,
            double[] metric,
            boolean singular) {
        this.layout = layout;
        this.sweeps = sweeps;
        this.axes = axes;
        this.volume = volume;
        this.faces = faces;
        this.metric = metric;
        this.singular = singular;
    }

    public static Operator of(Problem problem, RowLayout layout, Sweeps sweeps) {
        Grid grid = problem.grid();
        Axis[] axes = new Axis[3];
        for (int axis = 0; axis < 3; axis++) {
            axes[axis] = Axis.of(grid, axis, problem.element());
        }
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
            Optional<double[]> alpha = Medium.alpha(problem, surface);
            if (alpha.isPresent()) {
                faces.add(new FaceMatrix(surface, layout, axes, alpha.get()));
            }
            fixed |= problem.boundary(face) instanceof Boundary.Dirichlet;
        }
        return new Operator(
                layout,
                sweeps,
                axes,
                volume,
                faces.toArray(new FaceMatrix[0]),
                Medium.metric(problem.beta()),
                faces.isEmpty() && !fixed);
    }

    /** PᵀAP, or a matrix close to it that needs no storing. */
    public Operator coarsened(RowTransfer transfer) {
        RowLayout coarse = transfer.coarse();
        Axis[] merged = new Axis[3];
        for (int axis = 0; axis < 3; axis++) {
            merged[axis] = axes[axis].coarsened(coarse.grid().coordinates(axis));
        }
        Optional<RowStencil> unstored =
                volume instanceof ScalarStencil scalar ? scalar.coarsened(coarse, merged, sweeps) : Optional.empty();
        FaceMatrix[] kept = new FaceMatrix[unstored.isPresent() ? faces.length : 0];
        for (int n = 0; n < kept.length; n++) {
            kept[n] = faces[n].coarsened(coarse, merged);
        }
        RowStencil stencil = unstored.isPresent() ? unstored.get() : RowGalerkin.of(this, layout, transfer, sweeps);
        return new Operator(coarse, sweeps, merged, stencil, kept, metric, singular);
    }

    public RowLayout layout() {
        return layout;
    }

    public Sweeps sweeps() {
        return sweeps;
    }

    /** What a length along each axis counts for when cells are merged. */
    public double[] metric() {
        return metric.clone();
    }

    /** Whether all faces are Neumann faces, so that constants are in the null space. */
    public boolean isSingular() {
        return singular;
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
        return () -> {
            Rows.Writer writer = volume.times(u).open();
            return (j, k, out, at) -> {
                writer.write(j, k, out, at);
                for (FaceMatrix face : faces) {
                    face.addTimes(u, j, k, out, at);
                }
                layout.clearFixed(out, at);
            };
        };
    }

    /** f − A u. */
    public Rows residual(Rows f, double[] u) {
        return () -> {
            Rows.Writer load = f.open();
            Rows.Writer product = times(u).open();
            double[] row = layout.row();
            return (j, k, out, at) -> {
                load.write(j, k, out, at);
                product.write(j, k, row, 0);
                KERNELS.combine(layout.width(), out, at, 1, out, at, -1, row, 0);
                layout.clearFixed(out, at);
            };
        };
    }

    @Override
    public Rows entries(int neighbour) {
        Rows inner = volume.entries(neighbour);
        return () -> {
            Rows.Writer writer = inner.open();
            return (j, k, out, at) -> {
                writer.write(j, k, out, at);
                for (FaceMatrix face : faces) {
                    face.addEntries(neighbour, j, k, out, at);
                }
            };
        };
    }

    @Override
    public Rows majorant() {
        return () -> {
            Rows.Writer writer = volume.majorant().open();
            return (j, k, out, at) -> {
                writer.write(j, k, out, at);
                for (FaceMatrix face : faces) {
                    face.addMajorant(j, k, out, at);
                }
            };
        };
    }

    /** Keeps rows that depend on this matrix alone. */
    public RowTable table(Rows rows) {
        return new RowTable(layout, rowsRepeat(), rows, sweeps);
    }

    /** Keeps the inverse of a diagonal, with zeros at the fixed nodes. */
    public RowTable inverse(Rows diagonal) {
        return table(() -> {
            Rows.Writer writer = diagonal.open();
            double[] row = layout.row();
            return (j, k, out, at) -> {
                writer.write(j, k, row, 0);
                invert(row, layout.grid().nodes(0));
                layout.clearFixed(row, 0);
                System.arraycopy(row, 0, out, at, layout.width());
            };
        });
    }

    private static void invert(double[] row, int count) {
        for (int i = 0; i < count; i++) {
            row[i] = 1 / row[i];
        }
    }
}
