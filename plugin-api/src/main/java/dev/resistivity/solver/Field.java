package dev.resistivity.solver;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A scalar over the domain or over a face: a constant, one value per cell, or a function of position. */
public sealed interface Field extends Serializable {
    Field ZERO = new Constant(0);

    /** The same value everywhere. */
    record Constant(double value) implements Field {}

    /**
     * One value per cell of the grid, or on a face one per cell of that face, the lower axis running fastest. The
     * array is not copied, and must not change during a solve.
     */
    record Cells(double[] values) implements Field {}

    /** A function of position. It is called from several threads, and need not be able to travel to another JVM. */
    @FunctionalInterface
    non-sealed interface Function extends Field {
        double at(double x, double y, double z);

        /** Fills {@code values} along a row. Override it where a row can share work. */
        default void row(double[] x, double y, double z, double[] values) {
            for (int i = 0; i < x.length; i++) {
                values[i] = at(x[i], y, z);
            }
        }

        /** Prepares for many rows with the same x, on one thread. Override it where rows can share work. */
        default Row along(double[] x) {
            return (y, z, values) -> row(x, y, z, values);
        }
    }

    /** A function at fixed positions along x. */
    @FunctionalInterface
    interface Row {
        void fill(double y, double z, double[] values);
    }

    /** A sum of products X(x) Y(y) Z(z). A solver can integrate it one axis at a time, at almost no cost. */
    record Separable(List<Term> terms) implements Function {
        /** One product. */
        public record Term(DoubleUnaryOperator x, DoubleUnaryOperator y, DoubleUnaryOperator z) {}

        public Separable {
            terms = List.copyOf(terms);
        }

        /** A single product. */
        public static Separable of(DoubleUnaryOperator x, DoubleUnaryOperator y, DoubleUnaryOperator z) {
            return new Separable(List.of(new Term(x, y, z)));
        }

        @Override
        public double at(double x, double y, double z) {
            double sum = 0;
            for (Term term : terms) {
                sum += term.x.applyAsDouble(x) * (term.y.applyAsDouble(y) * term.z.applyAsDouble(z));
            }
            return sum;
        }

        @Override
        public Row along(double[] x) {
            double[][] factors = new double[terms.size()][x.length];
            for (int t = 0; t < factors.length; t++) {
                for (int i = 0; i < x.length; i++) {
                    factors[t][i] = terms.get(t).x.applyAsDouble(x[i]);
                }
            }
            return (y, z, values) -> {
                Arrays.fill(values, 0, x.length, 0);
                for (int t = 0; t < factors.length; t++) {
                    Term term = terms.get(t);
                    add(term.y.applyAsDouble(y) * term.z.applyAsDouble(z), factors[t], values);
                }
            };
        }

        private static void add(double weight, double[] factor, double[] values) {
            for (int i = 0; i < factor.length; i++) {
                values[i] += weight * factor[i];
            }
        }
    }
}
