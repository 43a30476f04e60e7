/** The standard arrays: which readings they take on a row of electrodes. */
@NullMarked
package dev.resistivity.internal.layout;

import org.jspecify.annotations.NullMarked;
