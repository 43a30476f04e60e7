package dev.resistivity.fitted.internal.field;

import dev.resistivity.fitted.internal.element.Space;
import dev.resistivity.fitted.internal.frontal.Factorisation;
import dev.resistivity.fitted.internal.frontal.Tree;
import dev.resistivity.solver.internal.simplex.SimplexProblem;

/** All that depends on the problem but not on its coefficients. */
public record Discretisation(SimplexProblem problem, Space space, Tree tree, Factorisation factorisation) {}
