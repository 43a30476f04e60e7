package dev.resistivity.spark.internal;

import com.google.inject.multibindings.MapBinder;
import dev.resistivity.solver.SolverModule;
import dev.resistivity.solver.internal.simplex.SimplexSolver;

/** Offers the solver {@code spark}. */
public final class SparkModule extends SolverModule {
    @Override
    protected void configure() {
        bindSolver("spark").toInstance(new SparkSolver(SparkLoader.INSTANCE));
        MapBinder.newMapBinder(binder(), String.class, SimplexSolver.class)
                .addBinding("spark")
                .toInstance(new SparkSimplexSolver(SparkLoader.INSTANCE));
    }
}
