/** Conjugate gradients, multigrid cycles and the direct solve. */
@NullMarked
package dev.resistivity.ecmg.internal.single.iteration;

import org.jspecify.annotations.NullMarked;
