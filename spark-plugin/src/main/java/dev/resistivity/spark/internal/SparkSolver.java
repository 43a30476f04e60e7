package dev.resistivity.spark.internal;

import dev.resistivity.ecmg.internal.common.Options;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** {@code ecmg}, with the sources shared out over a cluster. */
record SparkSolver(Cluster.Source clusters) implements ForwardSolver {
    @Override
    public String description() {
        return "ecmg, with the sources shared out over Apache Spark, which is fetched on first use.";
    }

    @Override
    public Set<Capability> capabilities() {
        return EnumSet.of(
                Capability.TENSOR_COEFFICIENT, Capability.SHIFTED_GRID, Capability.FIELDS, Capability.EXTRAPOLATION);
    }

    @Override
    public Map<String, String> options() {
        Map<String, String> help = new TreeMap<>(Task.SOLVER.options());
        help.put("master", "Spark's master URL (default: that of spark-submit, or local[*])");
        help.put("tasks", "how many shares the sources are split into (default: one per executor)");
        return help;
    }

    @Override
    public Cascade prepare(Request request, Settings settings) {
        if (request.extras().contains(Request.Extra.PRODUCTS)) {
            throw new IllegalArgumentException("sensitivities need all fields on one machine; use ecmg");
        }
        Options.requireKnown("spark", options(), settings.options());
        Map<String, String> own = new HashMap<>(settings.options());
        Optional<String> master = Optional.ofNullable(own.remove("master"));
        Optional<Integer> tasks = Optional.ofNullable(own.remove("tasks")).map(SparkSolver::count);
        Settings inner = settings.withOptions(own);
        // What ecmg would refuse is refused before Spark starts.
        Task.SOLVER.prepare(request, inner).close();
        Cluster cluster = clusters.connect(master);
        Cluster.Size size = cluster.size(settings.threads());
        return new SharedCascade(cluster, size, tasks.orElse(size.executors()), request, inner);
    }

    private static int count(String text) {
        if (!text.matches("[1-9][0-9]{0,5}")) {
            throw new IllegalArgumentException(
                    "the option tasks must be a whole number from 1 to 999999, not '" + text + "'");
        }
        return Integer.parseInt(text);
    }
}
