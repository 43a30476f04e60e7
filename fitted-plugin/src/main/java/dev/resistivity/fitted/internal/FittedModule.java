package dev.resistivity.fitted.internal;

import com.google.inject.multibindings.MapBinder;
import dev.resistivity.solver.SolverModule;
import dev.resistivity.solver.internal.simplex.SimplexSolver;

/** Offers the solver as {@code fitted}. */
public final class FittedModule extends SolverModule {
    @Override
    protected void configure() {
        MapBinder.newMapBinder(binder(), String.class, SimplexSolver.class)
                .addBinding("fitted")
                .toInstance(new FittedSolver());
    }
}
