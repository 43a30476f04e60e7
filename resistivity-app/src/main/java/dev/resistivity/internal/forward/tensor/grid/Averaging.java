package dev.resistivity.internal.forward.tensor.grid;

/** Rules for the effective medium of a cut cell. All tend to the same earth as the cells shrink. */
public enum Averaging {
    /** The readings' rule: a laminate, made nearly isotropic on bulky bodies and on thin barriers. */
    STANDARD,
    /** The same, but a body is bulky wherever it will be once the cells are halved. */
    AS_WHEN_HALVED,
    /**
     * The laminate as it is, except on a bulky conductive sphere. That has no corner and cuts cells at every angle and
     * offset, so only its mean swelling is left, which the standard rule takes back and the laminate would add again.
     */
    LAMINATE
}
