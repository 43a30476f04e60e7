package dev.resistivity.solver;

import java.io.Serializable;

/** A right-hand side f. As a receiver, a load stands for the functional f·u. */
public sealed interface Load extends Serializable {
    /** A density per volume, integrated with 2×2×2 Gauss points per cell. */
    record Density(Field f) implements Load {}

    /** Entries of the load vector, as for a point source. The arrays are not copied, and must not change. */
    record Nodal(int[] nodes, double[] values) implements Load {
        public Nodal {
            if (nodes.length != values.length) {
                throw new IllegalArgumentException("a nodal load needs one value per node");
            }
        }
    }
}
