/** Arithmetic on one row of nodes along x. The time is spent here. */
@NullMarked
package dev.resistivity.ecmg.internal.single.kernel;

import org.jspecify.annotations.NullMarked;
