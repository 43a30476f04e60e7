/** What the host and its own plugins share. It may change. */
@NullMarked
package dev.resistivity.solver.internal;

import org.jspecify.annotations.NullMarked;
