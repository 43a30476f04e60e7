/** Nested grids for an earth and a survey, and the conductivities and source terms on them. */
@NullMarked
package dev.resistivity.internal.forward.tensor.grid;

import org.jspecify.annotations.NullMarked;
