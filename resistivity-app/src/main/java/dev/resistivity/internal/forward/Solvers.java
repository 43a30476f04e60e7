package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.model.MeshChoice;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.internal.cluster.Distributed;
import dev.resistivity.solver.internal.simplex.SimplexProblem;
import dev.resistivity.solver.internal.simplex.SimplexSolver;
import dev.resistivity.solver.internal.simplex.SimplexSystem;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;

/** The solvers that the plugins offer, by name. */
public record Solvers(
        Map<String, Supplier<ForwardSolver>> forGrids, Map<String, Supplier<SimplexSolver>> forSimplices) {
    /** The one that triangles and tetrahedra take unless the user names another. */
    private static final String FOR_SIMPLICES = "fitted";

    public Solvers {
        forGrids = Map.copyOf(forGrids);
        forSimplices = Map.copyOf(forSimplices);
    }

    /** The name of the one for triangles and tetrahedra. */
    public static String forSimplices(Numerics numerics) {
        return numerics.choice().namesSolver() ? numerics.solver() : FOR_SIMPLICES;
    }

    /** Why the user's settings leave only tensor grids, if they do. */
    public Optional<Suitability> barsSimplices(Numerics numerics) {
        if (numerics.choice().namesSolver()
                && forGrids.containsKey(numerics.solver())
                && !forSimplices.containsKey(numerics.solver())) {
            return Optional.of(
                    Suitability.impossible("the solver '" + numerics.solver() + "' knows only tensor grids"));
        }
        return numerics.choice().tunesGrids() && numerics.choice().kind() == MeshChoice.Kind.AUTO
                ? Optional.of(Suitability.impossible("the settings are those of tensor grids"))
                : Optional.empty();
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

    /** Has a solver prepare a problem. Options that it refuses, and a cluster that it cannot reach, are the user's. */
    public static SimplexSystem prepare(SimplexSolver solver, SimplexProblem problem, Settings settings) {
        try {
            return solver.prepare(problem, settings);
        } catch (IllegalArgumentException refusal) {
            if (settings.options().isEmpty() && !(solver instanceof Distributed)) {
                throw refusal;
            }
            throw new InputException("solver: " + refusal.getMessage());
        }
    }

    /** A solver of either kind, if it works on other machines. */
    public static Optional<Distributed> distributed(Object solver) {
        return solver instanceof Distributed cluster ? Optional.of(cluster) : Optional.empty();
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
