package dev.resistivity.internal.inversion.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Solves (K + λ) y = b for every λ at once, with K symmetric and never negative. The Krylov space of K does not depend
 * on λ, and in its orthonormal basis K is tridiagonal.
 */
final class Lanczos {
    private final UnaryOperator<double[]> operator;
    private final List<double[]> basis = new ArrayList<>();
    private final List<Double> diagonal = new ArrayList<>();

    /** The length of each basis vector before it was scaled; one more than there are, for the next. */
    private final List<Double> lengths = new ArrayList<>();

    private double[] next;

    Lanczos(UnaryOperator<double[]> operator, double[] b) {
        this.operator = operator;
        next = b.clone();
        lengths.add(Math.sqrt(Vectors.dot(b, b)));
    }

    /** For K = A S⁻¹ Aᵀ, with which the fit of b leaves the residual λ y. */
    static Lanczos of(LinearMap a, Smoothness smoothness, double[] b) {
        return new Lanczos(y -> a.times(smoothness.solve(a.transposeTimes(y))), b);
    }

    int size() {
        return basis.size();
    }

    /** bᵀ K b / bᵀ b, a scale for λ. */
    double firstQuotient() {
        return diagonal.get(0);
    }

    /** Adds a vector to the basis, unless the space is exhausted. */
    boolean extend() {
        double length = lengths.get(size());
        if (size() == next.length || !(length > (size() == 0 ? 0 : 1e-12 * firstQuotient()))) {
            return false;
        }
        double[] q = Arrays.stream(next).map(value -> value / length).toArray();
        basis.add(q);
        next = operator.apply(q);
        diagonal.add(Vectors.dot(q, next));
        for (int i = size() - 1; i >= 0; i--) {
            Vectors.add(next, -Vectors.dot(basis.get(i), next), basis.get(i));
        }
        lengths.add(Math.sqrt(Vectors.dot(next, next)));
        return true;
    }

    private double[] coefficients(double lambda) {
        double[] pivots = new double[size()];
        double[] y = new double[size()];
        for (int i = 0; i < y.length; i++) {
            double factor = i == 0 ? 0 : lengths.get(i) / pivots[i - 1];
            pivots[i] = diagonal.get(i) + lambda - factor * lengths.get(i);
            y[i] = i == 0 ? lengths.get(0) : -factor * y[i - 1];
        }
        for (int i = y.length - 1; i >= 0; i--) {
            y[i] = (y[i] - (i + 1 < y.length ? lengths.get(i + 1) * y[i + 1] : 0)) / pivots[i];
        }
        return y;
    }

    double[] solve(double lambda) {
        double[] coefficients = coefficients(lambda);
        double[] y = new double[next.length];
        for (int i = 0; i < coefficients.length; i++) {
            Vectors.add(y, coefficients[i], basis.get(i));
        }
        return y;
    }

    /** ‖(K + λ) y − b‖ / ‖λ y‖ for the solution so far. */
    double remainder(double lambda) {
        double[] y = coefficients(lambda);
        return lengths.get(size()) * Math.abs(y[y.length - 1]) / (lambda * Math.sqrt(Vectors.dot(y, y)));
    }
}
