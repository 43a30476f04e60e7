package dev.resistivity.ecmg.internal;

import dev.resistivity.ecmg.internal.common.Method;
import dev.resistivity.solver.SolverModule;

/** Offers each method under its name. */
public final class EcmgModule extends SolverModule {
    @Override
    protected void configure() {
        for (Method method : Method.values()) {
            bindSolver(method.label()).toInstance(new EcmgSolver(method));
        }
    }
}
