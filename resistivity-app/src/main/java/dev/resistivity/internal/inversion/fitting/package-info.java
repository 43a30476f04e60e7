/** Regularised Gauss-Newton fits of any data. It knows no geophysics. */
@NullMarked
package dev.resistivity.internal.inversion.fitting;

import org.jspecify.annotations.NullMarked;
