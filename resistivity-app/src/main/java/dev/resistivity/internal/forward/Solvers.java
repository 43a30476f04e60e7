package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.SimplexSolver;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;

/** The solvers that the plugins offer, by name. */
public record Solvers(
        Map<String, Supplier<ForwardSolver>> forGrids, Map<String, Supplier<SimplexSolver>> forSimplices) {
    /** The one that meshes of triangles take unless the user names another. */
    public static final String FOR_SIMPLICES = "fitted";

    public Solvers {
        forGrids = Map.copyOf(forGrids);
        forSimplices = Map.copyOf(forSimplices);
    }

    public SortedSet<String> names() {
        SortedSet<String> names = new TreeSet<>(forGrids.keySet());
        names.addAll(forSimplices.keySet());
        return names;
    }

    public ForwardSolver named(String name) {
        return find(forGrids, name);
    }

    public SimplexSolver simplex(String name) {
        return find(forSimplices, name);
    }

    private <T> T find(Map<String, Supplier<T>> solvers, String name) {
        Supplier<T> solver = solvers.get(name);
        if (solver == null) {
            throw new InputException(
                    names().contains(name)
                            ? "the solver '" + name + "' is for another kind of mesh; choose from "
                                    + String.join(", ", new TreeSet<>(solvers.keySet()))
                            : "there is no solver '" + name + "'; choose from " + String.join(", ", names()));
        }
        return solver.get();
    }
}
