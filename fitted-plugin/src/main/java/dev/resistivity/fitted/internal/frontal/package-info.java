/** The multifrontal Cholesky factorisation and its back substitution. */
@NullMarked
package dev.resistivity.fitted.internal.frontal;

import org.jspecify.annotations.NullMarked;
