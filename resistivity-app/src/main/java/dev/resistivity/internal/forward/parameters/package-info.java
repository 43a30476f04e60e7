/** Earths as functions of one resistivity per cell, for inversion loops. */
@NullMarked
package dev.resistivity.internal.forward.parameters;

import org.jspecify.annotations.NullMarked;
