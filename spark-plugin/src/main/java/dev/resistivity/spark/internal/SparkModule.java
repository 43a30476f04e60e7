package dev.resistivity.spark.internal;

import dev.resistivity.solver.SolverModule;

/** Offers the solver {@code spark}. */
public final class SparkModule extends SolverModule {
    @Override
    protected void configure() {
        bindSolver("spark").toInstance(new SparkSolver(SparkLoader.INSTANCE));
    }
}
