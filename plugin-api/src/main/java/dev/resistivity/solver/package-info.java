/**
 * The problem −∇·(β∇u) = f on nested tensor grids, and the interface of its solvers.
 *
 * <p>Axes are numbered 0, 1, 2 for x, y, z. Arrays over nodes or cells run fastest along x, then y, then z.
 */
@NullMarked
package dev.resistivity.solver;

import org.jspecify.annotations.NullMarked;
