package dev.resistivity.plugins.tiny;

import dev.resistivity.solver.SolverModule;

/** Offers the solver {@code tiny}. */
public final class TinyModule extends SolverModule {
    @Override
    protected void configure() {
        bindSolver("tiny").to(TinySolver.class);
    }
}
