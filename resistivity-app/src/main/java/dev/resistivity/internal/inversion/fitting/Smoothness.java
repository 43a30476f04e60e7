package dev.resistivity.internal.inversion.fitting;

import dev.resistivity.internal.domain.model.Constraints.Norm;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The roughness Σ w f(mᵢ − mⱼ) + ε Σ mᵢ², summed over cells that share a face. Differences are per cell and not per
 * metre, so detail fades as the cells grow. The smooth norm has f(d) = d², and the roughness is then mᵀ S m. The blocky
 * one has f(d) = 2τ (√(d² + τ²) − τ), which grows only as |d| beyond τ, so that a step costs no more than a ramp.
 * For one thread.
 */
public final class Smoothness {
    /** τ, in ln ρ. */
    private static final double CORNER = 0.03;

    private final int[] shape;

    /** Per axis and cell, the w towards the next cell along that axis; 0 where there is none, or the link is cut. */
    private final double[][] weights;

    private final double damping;
    private final Norm norm;
    private @Nullable UnaryOperator<double[]> inverse;

    /** Says whether smoothing joins two neighbouring cells. */
    @FunctionalInterface
    public interface Links {
        boolean join(int cell, int next);
    }

    private Smoothness(int[] shape, double[][] weights, double damping, Norm norm) {
        this.shape = shape;
        this.weights = weights;
        this.damping = damping;
        this.norm = norm;
    }

    /** Where the data say nothing, the model returns to the reference over about {@code reach} cells. */
    public static Smoothness of(int[] shape, double verticalWeight, double reach, Norm norm, Links links) {
        double[][] weights = new double[3][shape[0] * shape[1] * shape[2]];
        boolean isWhole = true;
        for (int axis = 0, stride = 1; axis < 3; stride *= shape[axis++]) {
            for (int cell = 0; cell < weights[axis].length; cell++) {
                if (cell / stride % shape[axis] < shape[axis] - 1) {
                    boolean joined = links.join(cell, cell + stride);
                    weights[axis][cell] = !joined ? 0 : axis == 2 ? verticalWeight : 1;
                    isWhole &= joined;
                }
            }
        }
        Smoothness smoothness = new Smoothness(shape.clone(), weights, 1 / (reach * reach), norm);
        if (isWhole && shape[0] > 1 && shape[1] > 1) {
            smoothness.inverse = new CosineSolver(shape, verticalWeight, smoothness.damping)::solve;
        }
        return smoothness;
    }

    /** The bytes of S's factor, which a volume of cells needs only for a blocky norm or cut links. */
    public static long factorBytes(int[] shape) {
        long cells = (long) shape[0] * shape[1] * shape[2];
        return 8 * cells * (cells / Arrays.stream(shape).max().orElseThrow() + 4);
    }

    Norm norm() {
        return norm;
    }

    private int stride(int axis) {
        return axis == 0 ? 1 : axis == 1 ? shape[0] : shape[0] * shape[1];
    }

    double roughness(double[] m) {
        double sum = damping * Vectors.dot(m, m);
        for (int axis = 0; axis < 3; axis++) {
            for (int cell = 0; cell < m.length; cell++) {
                if (weights[axis][cell] > 0) {
                    double d = m[cell + stride(axis)] - m[cell];
                    sum += weights[axis][cell]
                            * (norm == Norm.BLOCKY ? 2 * CORNER * (Math.hypot(d, CORNER) - CORNER) : d * d);
                }
            }
        }
        return sum;
    }

    /** The smooth norm that has this one's gradient at m. */
    Smoothness near(double[] m) {
        if (norm == Norm.SMOOTH) {
            return this;
        }
        double[][] lowered = new double[3][m.length];
        for (int axis = 0; axis < 3; axis++) {
            for (int cell = 0; cell < m.length; cell++) {
                if (weights[axis][cell] > 0) {
                    lowered[axis][cell] =
                            weights[axis][cell] * CORNER / Math.hypot(m[cell + stride(axis)] - m[cell], CORNER);
                }
            }
        }
        return new Smoothness(shape, lowered, damping, Norm.SMOOTH);
    }

    /** S⁻¹ g. */
    double[] solve(double[] g) {
        if (inverse == null) {
            inverse = factored();
        }
        return inverse.apply(g);
    }

    /** Numbers the cells with the longest axis last, which keeps the band narrow. */
    private UnaryOperator<double[]> factored() {
        int[] strides = new int[3];
        int count = 1;
        int band = 1;
        for (int axis : IntStream.range(0, 3)
                .boxed()
                .sorted(Comparator.comparingInt(axis -> shape[axis]))
                .toList()) {
            strides[axis] = count;
            band = count;
            count *= shape[axis];
        }
        int[] places = new int[count];
        double[][] rows = new double[count][band + 1];
        for (int cell = 0; cell < count; cell++) {
            for (int axis = 0; axis < 3; axis++) {
                places[cell] += cell / stride(axis) % shape[axis] * strides[axis];
            }
            rows[places[cell]][band] += damping;
            for (int axis = 0; axis < 3; axis++) {
                double w = weights[axis][cell];
                if (w > 0) {
                    double[] next = rows[places[cell] + strides[axis]];
                    rows[places[cell]][band] += w;
                    next[band] += w;
                    next[band - strides[axis]] -= w;
                }
            }
        }
        BandCholesky factor = new BandCholesky(rows);
        return g -> Vectors.at(factor.solve(Vectors.spread(g, places, g.length)), places);
    }
}
