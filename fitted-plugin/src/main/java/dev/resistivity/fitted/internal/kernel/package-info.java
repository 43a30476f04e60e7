/** The loops in which the time is spent, with one wavenumber per vector lane. */
@NullMarked
package dev.resistivity.fitted.internal.kernel;

import org.jspecify.annotations.NullMarked;
