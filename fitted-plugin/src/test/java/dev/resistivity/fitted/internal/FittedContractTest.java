package dev.resistivity.fitted.internal;

import dev.resistivity.solver.internal.simplex.SimplexSolver;
import dev.resistivity.solver.testkit.internal.SimplexSolverContract;

class FittedContractTest extends SimplexSolverContract {
    @Override
    protected SimplexSolver solver() {
        return new FittedSolver();
    }
}
