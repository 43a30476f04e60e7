package dev.resistivity.solver;

import java.io.Serializable;

/** The coefficient β: a positive scalar or a symmetric positive definite tensor. */
public sealed interface Coefficient extends Serializable {
    /** The same in every direction. */
    record Scalar(Field field) implements Coefficient {}

    /**
     * Six values per cell, side by side: xx, yy, zz, xy, xz, yz. The array is not copied, and must not change during
     * a solve.
     */
    record Tensor(double[] cells) implements Coefficient {}
}
