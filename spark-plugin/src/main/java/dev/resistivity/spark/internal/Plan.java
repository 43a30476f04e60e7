package dev.resistivity.spark.internal;

import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Request;
import dev.resistivity.spark.internal.Cluster.Placed;
import dev.resistivity.spark.internal.Cluster.Work;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;

/** One way to split a request, at one tolerance, and the executors that keep its shares' cascades. */
final class Plan {
    final Split split;
    final double tolerance;
    private final UUID id = UUID.randomUUID();
    private final Cluster cluster;
    private final Request request;
    private final int perExecutor;
    private final List<String> homes;
    private final Set<String> visited = new HashSet<>();

    Plan(Cluster cluster, Request request, Split split, double tolerance, int perExecutor) {
        this.cluster = cluster;
        this.request = request;
        this.split = split;
        this.tolerance = tolerance;
        this.perExecutor = perExecutor;
        homes = new ArrayList<>(Collections.nCopies(split.shares().size(), Placed.ANYWHERE));
    }

    Request requestOf(int share) {
        Split.Share own = split.shares().get(share);
        return new Request(own.pairs(), tolerance, own.fields(), request.residual(), request.extras(), request.grids());
    }

    /** Has each share solved on the last of the problems, if possible where it was solved before. */
    List<Answer> run(
            int climb,
            List<Cluster.Posted<Problem>> problems,
            Task.Allowance allowance,
            boolean keeps,
            BooleanSupplier cancelled) {
        List<Placed<Work<Answer>>> tasks = new ArrayList<>();
        for (int s = 0; s < homes.size(); s++) {
            Task task = new Task(new Task.Key(id, s), climb, List.copyOf(problems), requestOf(s), allowance, keeps);
            tasks.add(new Placed<>(task, homes.get(s)));
        }
        List<Placed<Answer>> answers = cluster.run(tasks, cancelled);
        Map<String, Integer> guests = new HashMap<>();
        for (int s = 0; keeps && s < homes.size(); s++) {
            String executor = answers.get(s).executor();
            visited.add(executor);
            // A share that fled from a dead executor moves on, so as not to halve its host's speed for good.
            homes.set(s, guests.merge(executor, 1, Integer::sum) <= perExecutor ? executor : Placed.ANYWHERE);
        }
        return answers.stream().map(Placed::item).toList();
    }

    /** Frees the executors' memory. */
    void release() {
        List<Placed<Work<Boolean>>> releases = new ArrayList<>();
        visited.forEach(executor -> releases.add(new Placed<>(new Task.Release(id), executor)));
        visited.clear();
        if (!releases.isEmpty()) {
            cluster.run(releases, () -> false);
        }
    }
}
