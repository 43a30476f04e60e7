package dev.resistivity.internal.forward.verify;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Element;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Field.Separable;
import dev.resistivity.solver.Field.Separable.Term;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Problem;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * −∇·(β∇u) = f on the unit cube, with a known u. Problems 1 to 3 are those of Pan, He and Hu.
 *
 * @param usualEps a residual small enough for the extrapolated solution to show its order on the first grids
 */
public record TestProblem(
        Grid coarsest, double usualEps, Field.Function exact, Field beta, Field f, Map<Face, Boundary> boundaries) {
    private static final Field ONE = new Field.Constant(1);

    public static TestProblem numbered(int number) {
        return switch (number) {
            case 1 -> sines();
            case 2 -> lopsided();
            case 3 -> singular();
            case 4 -> varying();
            default -> throw new InputException("--problem: there is no problem " + number + "; choose 1, 2, 3 or 4");
        };
    }

    Problem on(Grid grid) {
        return new Problem(
                grid, new Coefficient.Scalar(beta), Element.CONSISTENT, boundaries, List.of(new Load.Density(f)));
    }

    /** u = sin(πx/2) sin(πy/2) sin(πz/2). */
    private static TestProblem sines() {
        DoubleUnaryOperator wave = sine(Math.PI / 2, 0);
        Term u = new Term(wave, wave, wave);
        Boundary zero = new Boundary.Dirichlet(Field.ZERO);
        return new TestProblem(
                Grid.unitCube(8, 8, 8),
                1e-9,
                sum(u),
                ONE,
                sum(times(0.75 * Math.PI * Math.PI, u)),
                Map.of(Face.X_LOW, zero, Face.Y_LOW, zero, Face.Z_LOW, zero));
    }

    /** u = eᶻ sin(3πx/2) sin(πy/2). */
    private static TestProblem lopsided() {
        Term u = new Term(sine(1.5 * Math.PI, 0), sine(Math.PI / 2, 0), Math::exp);
        Boundary known = new Boundary.Dirichlet(sum(u));
        return new TestProblem(
                Grid.unitCube(10, 4, 5),
                1e-12,
                sum(u),
                ONE,
                sum(times(2.5 * Math.PI * Math.PI - 1, u)),
                Map.of(Face.X_LOW, known, Face.Y_LOW, known, Face.Z_LOW, known, Face.Z_HIGH, known));
    }

    /** u = xyz / r^(3/2). */
    private static TestProblem singular() {
        Field.Function u = new CornerPower(1, false);
        Map<Face, Boundary> boundaries = new EnumMap<>(Face.class);
        for (Face face : Face.values()) {
            boundaries.put(face, new Boundary.Dirichlet(u));
        }
        return new TestProblem(Grid.unitCube(8, 8, 8), 1e-11, u, ONE, new CornerPower(33.0 / 4, true), boundaries);
    }

    /**
     * u = sin(2x + 1) eʸ sin 2z and β = 1 + b, with b = 9 sin(πx/2) sin(πy/2) cos z. The face x = 1 is a Robin face
     * with α = 1 + y cos z, and u is given on the others.
     */
    private static TestProblem varying() {
        double quarter = Math.PI / 2;
        DoubleUnaryOperator one = t -> 1;
        Term u = new Term(sine(2, 1), Math::exp, sine(2, 0));
        Term b = times(9, new Term(sine(quarter, 0), sine(quarter, 0), Math::cos));
        Term[] gradU = {
            times(2, new Term(sine(2, 1 + quarter), u.y(), u.z())),
            u,
            times(2, new Term(u.x(), u.y(), sine(2, quarter)))
        };
        Term[] gradB = {
            times(9 * quarter, new Term(sine(quarter, quarter), b.y(), b.z())),
            times(quarter, new Term(b.x(), sine(quarter, quarter), b.z())),
            times(-1, new Term(b.x(), b.y(), Math::sin))
        };
        // ∇²u = −7u, so f = 7βu − ∇b·∇u.
        List<Term> f = new ArrayList<>(List.of(times(7, u), times(7, times(b, u))));
        for (int axis = 0; axis < 3; axis++) {
            f.add(times(-1, times(gradB[axis], gradU[axis])));
        }
        Map<Face, Boundary> boundaries = new EnumMap<>(Face.class);
        for (Face face : Face.values()) {
            boundaries.put(face, new Boundary.Dirichlet(sum(u)));
        }
        Term unit = new Term(one, one, one);
        Term slope = new Term(one, t -> t, Math::cos);
        boundaries.put(
                Face.X_HIGH,
                new Boundary.Robin(sum(unit, slope), sum(u, times(slope, u), gradU[0], times(b, gradU[0]))));
        return new TestProblem(Grid.unitCube(8, 8, 8), 1e-12, sum(u), sum(unit, b), new Separable(f), boundaries);
    }

    private static DoubleUnaryOperator sine(double wavenumber, double phase) {
        return t -> Math.sin(wavenumber * t + phase);
    }

    private static Separable sum(Term... terms) {
        return new Separable(List.of(terms));
    }

    private static Term times(double factor, Term term) {
        return new Term(t -> factor * term.x().applyAsDouble(t), term.y(), term.z());
    }

    private static Term times(Term a, Term b) {
        return new Term(times(a.x(), b.x()), times(a.y(), b.y()), times(a.z(), b.z()));
    }

    private static DoubleUnaryOperator times(DoubleUnaryOperator a, DoubleUnaryOperator b) {
        return t -> a.applyAsDouble(t) * b.applyAsDouble(t);
    }

    /** factor xyz / r^(3/2), or if steep, factor xyz / r^(7/2). At the origin it is 0. */
    private record CornerPower(double factor, boolean steep) implements Field.Function {
        /** Added to r² to keep 0/0 away from the origin. */
        private static final double TINY = 1e-100;

        @Override
        public double at(double x, double y, double z) {
            double[] value = {0};
            row(new double[] {x}, y, z, value);
            return value[0];
        }

        @Override
        public void row(double[] x, double y, double z, double[] values) {
            double across = y * y + z * z + TINY;
            double scale = factor * y * z;
            double squared = steep ? 1 : 0;
            for (int i = 0; i < x.length; i++) {
                double r2 = x[i] * x[i] + across;
                values[i] = scale * x[i] * Math.sqrt(Math.sqrt(r2)) / (r2 * (squared * r2 + (1 - squared)));
            }
        }
    }
}
