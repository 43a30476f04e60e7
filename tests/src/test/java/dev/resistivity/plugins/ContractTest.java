package dev.resistivity.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.internal.cli.HostModule;
import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.plugins.tiny.TinySolver;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.internal.simplex.SimplexSolver;
import dev.resistivity.solver.testkit.SolverContract;
import dev.resistivity.solver.testkit.internal.SimplexSolverContract;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The test kit, on every solver that the host finds and on the tiny one. */
class ContractTest {
    private static final Solvers SOLVERS = HostModule.injector(List.of()).getInstance(Solvers.class);

    /** A fixed schedule must be long enough to converge, and a single task would cut no measurement in two. */
    private static final Map<String, Map<String, String>> OPTIONS =
            Map.of("ecmg-fixed", Map.of("steps", "2000"), "spark", Map.of("tasks", "3"));

    static Iterable<String> names() {
        return new TreeSet<>(SOLVERS.forGrids().keySet());
    }

    @Test
    void coversThePlugins() {
        assertThat(names()).contains("ecmg", "ecmg-jcg", "spark");
    }

    @Nested
    @ParameterizedClass(name = "{0}")
    @MethodSource("dev.resistivity.plugins.ContractTest#names")
    class Found extends SolverContract {
        private final String name;

        Found(String name) {
            this.name = name;
        }

        @Override
        protected ForwardSolver solver() {
            return SOLVERS.named(name);
        }

        @Override
        protected Map<String, String> options() {
            return OPTIONS.getOrDefault(name, Map.of());
        }
    }

    @Nested
    class SparkOnSimplices extends SimplexSolverContract {
        @Override
        protected SimplexSolver solver() {
            return SOLVERS.simplex("spark");
        }
    }

    @Nested
    class Tiny extends SolverContract {
        @Override
        protected ForwardSolver solver() {
            return new TinySolver();
        }
    }
}
