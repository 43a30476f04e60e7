/** Elliptic problems with known solutions, solved through the public solver API alone. */
@NullMarked
package dev.resistivity.internal.forward.verify;

import org.jspecify.annotations.NullMarked;
