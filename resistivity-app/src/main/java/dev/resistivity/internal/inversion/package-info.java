/** Smoothness-constrained Gauss-Newton inversion in ln resistivity, on the public API alone. */
@NullMarked
package dev.resistivity.internal.inversion;

import org.jspecify.annotations.NullMarked;
