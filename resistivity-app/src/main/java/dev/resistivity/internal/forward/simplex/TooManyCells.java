package dev.resistivity.internal.forward.simplex;

/** A mesh under construction has outgrown its limit. */
public final class TooManyCells extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooManyCells(int limit) {
        super("more than " + limit + " cells");
    }
}
