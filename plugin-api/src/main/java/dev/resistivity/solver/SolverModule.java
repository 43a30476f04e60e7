package dev.resistivity.solver;

import com.google.inject.AbstractModule;
import com.google.inject.binder.LinkedBindingBuilder;
import com.google.inject.multibindings.MapBinder;

/**
 * A plugin's Guice module. Name the subclass in {@code META-INF/services/dev.resistivity.solver.SolverModule}, and the
 * host finds it.
 */
public abstract class SolverModule extends AbstractModule {
    protected SolverModule() {}

    /** Adds a named solver; call it from {@link #configure}. */
    protected final LinkedBindingBuilder<ForwardSolver> bindSolver(String name) {
        return MapBinder.newMapBinder(binder(), String.class, ForwardSolver.class)
                .addBinding(name);
    }
}
