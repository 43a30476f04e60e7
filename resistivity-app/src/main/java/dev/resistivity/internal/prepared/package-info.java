/** Grids that are chosen once for a survey and its parameter cells, and then solved for many earths. */
@NullMarked
package dev.resistivity.internal.prepared;

import org.jspecify.annotations.NullMarked;
