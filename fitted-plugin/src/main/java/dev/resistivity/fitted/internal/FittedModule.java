package dev.resistivity.fitted.internal;

import dev.resistivity.solver.SolverModule;

/** Offers the solver as {@code fitted}. */
public final class FittedModule extends SolverModule {
    @Override
    protected void configure() {
        bindSimplexSolver("fitted").toInstance(new FittedSolver());
    }
}
