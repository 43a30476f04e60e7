package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.solver.ForwardSolver;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;

/** The solvers that the plugins offer, by name. */
public record Solvers(Map<String, Supplier<ForwardSolver>> byName) {
    public Solvers {
        byName = Map.copyOf(byName);
    }

    public SortedSet<String> names() {
        return new TreeSet<>(byName.keySet());
    }

    public ForwardSolver named(String name) {
        Supplier<ForwardSolver> solver = byName.get(name);
        if (solver == null) {
            throw new InputException("there is no solver '" + name + "'; choose from " + String.join(", ", names()));
        }
        return solver.get();
    }
}
