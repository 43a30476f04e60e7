package dev.resistivity.spark.internal;

import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.internal.cluster.Distributed;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** {@code ecmg}, with the sources shared out over a cluster. */
record SparkSolver(Cluster.Source clusters) implements ForwardSolver, Distributed {
    @Override
    public String description() {
        return "ecmg or fitted, with the parts or sources of a survey shared out over Apache Spark, which is fetched on first use.";
    }

    @Override
    public Set<Capability> capabilities() {
        return EnumSet.of(
                Capability.TENSOR_COEFFICIENT, Capability.SHIFTED_GRID, Capability.FIELDS, Capability.EXTRAPOLATION);
    }

    @Override
    public boolean takesSmallSteps() {
        return Task.SOLVER.takesSmallSteps();
    }

    @Override
    public Map<String, String> options() {
        return Hire.options();
    }

    @Override
    public Cascade prepare(Request request, Settings settings) {
        if (request.extras().contains(Request.Extra.PRODUCTS)) {
            throw new IllegalArgumentException("sensitivities need all fields on one machine; use ecmg");
        }
        Hire hire = Hire.of(settings);
        // What ecmg would refuse is refused before Spark starts.
        Task.SOLVER.prepare(request, hire.inner()).close();
        return new SharedCascade(clusters.connect(hire.master()), hire, request);
    }

    @Override
    public Shares share(int parts, Settings whole) {
        return Hire.share(clusters, parts, whole);
    }
}
