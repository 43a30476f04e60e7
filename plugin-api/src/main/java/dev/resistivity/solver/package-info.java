/**
 * The problem −∇·(β∇u) = f on nested tensor grids, and the interface of its solvers.
 *
 * <p>Axes are numbered 0, 1, 2 for x, y, z. Arrays over nodes or cells run fastest along x, then y, then z.
 *
 * <p>Later versions may add default methods to interfaces, members to enums and sealed types, and components to
 * records, whose present constructors stay. So refuse a kind of load, face or extra that you do not know, and read a
 * record through its accessors, not a pattern.
 */
@NullMarked
package dev.resistivity.solver;

import org.jspecify.annotations.NullMarked;
