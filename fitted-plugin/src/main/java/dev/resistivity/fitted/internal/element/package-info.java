/** Hierarchical elements: shape functions, unknowns and cell matrices. */
@NullMarked
package dev.resistivity.fitted.internal.element;

import org.jspecify.annotations.NullMarked;
