package dev.resistivity.spark.internal;

import dev.resistivity.solver.Settings;
import dev.resistivity.solver.internal.cluster.Distributed;
import dev.resistivity.solver.internal.simplex.SimplexProblem;
import dev.resistivity.solver.internal.simplex.SimplexSolver;
import dev.resistivity.solver.internal.simplex.SimplexSystem;

/** {@code fitted}, with each mesh solved on an executor. */
record SparkSimplexSolver(Cluster.Source clusters) implements SimplexSolver, Distributed {
    @Override
    public String description() {
        return "fitted, with the parts of a survey shared out over Apache Spark, which is fetched on first use.";
    }

    @Override
    public SimplexSystem prepare(SimplexProblem problem, Settings settings) {
        Hire hire = Hire.of(settings);
        return new RemoteSystem(clusters.connect(hire.master()), hire, problem);
    }

    @Override
    public Shares share(int parts, Settings whole) {
        return Hire.share(clusters, parts, whole);
    }
}
