package dev.resistivity.fitted.internal;

import dev.resistivity.solver.SimplexSolver;
import dev.resistivity.solver.testkit.SimplexSolverContract;

class FittedContractTest extends SimplexSolverContract {
    @Override
    protected SimplexSolver solver() {
        return new FittedSolver();
    }
}
