/** Nested grids for an earth and a survey, and the conductivities and loads on them. */
@NullMarked
package dev.resistivity.internal.forward.tensor;

import org.jspecify.annotations.NullMarked;
