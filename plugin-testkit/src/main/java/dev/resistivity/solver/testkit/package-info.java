/** Tests that every {@link dev.resistivity.solver.ForwardSolver} must pass. */
@NullMarked
package dev.resistivity.solver.testkit;

import org.jspecify.annotations.NullMarked;
