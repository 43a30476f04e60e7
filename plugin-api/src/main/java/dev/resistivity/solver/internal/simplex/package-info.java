/** Problems on triangles and tetrahedra, and the interface of their solvers. It may change. */
@NullMarked
package dev.resistivity.solver.internal.simplex;

import org.jspecify.annotations.NullMarked;
