/** The engine for surveys: many nodal loads at once, side by side in vectors of floats. */
@NullMarked
package dev.resistivity.ecmg.internal.batch;

import org.jspecify.annotations.NullMarked;
