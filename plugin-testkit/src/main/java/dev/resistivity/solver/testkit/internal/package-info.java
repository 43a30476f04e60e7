/** The contract of solvers for triangles and tetrahedra. It may change with their interface. */
@NullMarked
package dev.resistivity.solver.testkit.internal;

import org.jspecify.annotations.NullMarked;
