/** Nested tensor grids as a kind of mesh: their solves, extrapolation and error estimates. */
@NullMarked
package dev.resistivity.internal.forward.tensor;

import org.jspecify.annotations.NullMarked;
