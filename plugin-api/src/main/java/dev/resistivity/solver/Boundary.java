package dev.resistivity.solver;

import java.io.Serializable;

/** The condition on a face. n is the outward normal. */
public sealed interface Boundary extends Serializable {
    Boundary NO_FLUX = new Neumann(Field.ZERO);

    /** u = g. */
    record Dirichlet(Field g) implements Boundary {}

    /** n·β∇u = g. */
    record Neumann(Field g) implements Boundary {}

    /** αu + n·β∇u = g, with α ≥ 0. */
    record Robin(Field alpha, Field g) implements Boundary {}

    /**
     * A Robin face that stands in for an unbounded domain: g = 0, and α is {@code rate} (1/length) times β's diagonal
     * entry for the face's axis. On a shifted grid α counts per area before the shift.
     */
    record Absorbing(double rate) implements Boundary {
        public Absorbing {
            if (!(rate > 0 && Double.isFinite(rate))) {
                throw new IllegalArgumentException("an absorbing face needs a positive, finite rate, not " + rate);
            }
        }
    }
}
