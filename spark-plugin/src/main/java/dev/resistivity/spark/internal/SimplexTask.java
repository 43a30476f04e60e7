package dev.resistivity.spark.internal;

import dev.resistivity.fitted.internal.FittedSolver;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.internal.simplex.SimplexProblem;
import dev.resistivity.solver.internal.simplex.SimplexSolution;
import dev.resistivity.solver.internal.simplex.SimplexSolver;
import dev.resistivity.solver.internal.simplex.SimplexSystem;
import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Asks one question of a mesh. The executor keeps nothing, so that any may take the next. */
record SimplexTask<T>(Cluster.Posted<Posed> posed, Question<T> question, Task.Allowance allowance)
        implements Cluster.Work<SimplexTask.Reply<T>> {
    static final SimplexSolver SOLVER = new FittedSolver();

    /** A problem with its coefficients. */
    record Posed(SimplexProblem problem, double[] beta, double[] gamma, double[] leakances) implements Serializable {
        SimplexSolution solve(SimplexSystem system, SimplexSystem.Use use) {
            system.expect(use);
            return system.solve(beta, gamma, leakances);
        }
    }

    @FunctionalInterface
    interface Question<T> extends Serializable {
        T ask(SimplexSystem system, Posed posed);
    }

    /** An answer, or a failure that another attempt would meet again. */
    record Reply<T>(@Nullable T answer, Answer.@Nullable Failed failure) implements Serializable {
        T get() {
            if (failure != null) {
                failure.raise();
            }
            return Objects.requireNonNull(answer);
        }
    }

    @Override
    public Reply<T> run(BooleanSupplier cancelled) {
        Monitor monitor = new Monitor() {
            @Override
            public void progress(Grid grid, double fraction) {}

            @Override
            public boolean isCancelled() {
                return cancelled.getAsBoolean();
            }
        };
        Settings settings = new Settings(allowance.threads(), allowance.memory(), Map.of(), monitor);
        try (SimplexSystem system = SOLVER.prepare(posed.get().problem, settings)) {
            return new Reply<>(question.ask(system, posed.get()), null);
        } catch (IllegalArgumentException | OutOfMemoryError failure) {
            return new Reply<>(null, Answer.Failed.of(failure));
        }
    }
}
