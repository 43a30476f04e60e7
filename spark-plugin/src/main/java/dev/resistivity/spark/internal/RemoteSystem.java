package dev.resistivity.spark.internal;

import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Products;
import dev.resistivity.solver.internal.simplex.CellPoints;
import dev.resistivity.solver.internal.simplex.SimplexProblem;
import dev.resistivity.solver.internal.simplex.SimplexSolution;
import dev.resistivity.solver.internal.simplex.SimplexSystem;
import dev.resistivity.spark.internal.SimplexTask.Posed;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The driver's side of a system on triangles or tetrahedra. Each solve, and each further question about it, is one task.
 * A twin on the driver tells the sizes, and gives the products, which an inversion asks for too often to send.
 */
final class RemoteSystem implements SimplexSystem {
    private final Cluster cluster;
    private final Hire hire;
    private final SimplexProblem problem;
    private final Task.Allowance allowance;
    private final SimplexSystem twin;
    private @Nullable Solved current;

    /** Once products were asked for, the twin would have to repeat every solve. */
    private boolean isInLoop;

    /** What a solve returns: if it converged, the values of orders 2 and 3. */
    private record Orders(Outcome outcome, double[][][] values) implements Serializable {
        static Orders of(SimplexSystem system, Posed posed) {
            SimplexSolution solved = posed.solve(system, Use.VALUES);
            return new Orders(
                    solved.outcome(),
                    solved.outcome().status() == Outcome.Status.CONVERGED
                            ? new double[][][] {solved.values(2), solved.values(3)}
                            : new double[0][][]);
        }
    }

    RemoteSystem(Cluster cluster, Hire hire, SimplexProblem problem) {
        this.cluster = cluster;
        this.hire = hire;
        this.problem = problem;
        allowance = hire.allowance(cluster.size(hire.inner().threads()), 1);
        twin = SimplexTask.SOLVER.prepare(problem, hire.inner().withOptions(Map.of()));
    }

    private <T> T ask(Posed posed, SimplexTask.Question<T> question) {
        Cluster.Posted<Posed> posted = cluster.post(posed);
        try {
            var task = new Cluster.Placed<Cluster.Work<SimplexTask.Reply<T>>>(
                    new SimplexTask<>(posted, question, allowance), Cluster.Placed.ANYWHERE);
            return cluster.run(List.of(task), hire.inner().monitor()::isCancelled)
                    .get(0)
                    .item()
                    .get();
        } finally {
            posted.withdraw();
        }
    }

    @Override
    public int unknowns(int order) {
        return twin.unknowns(order);
    }

    @Override
    public long memory(Use use) {
        long remote = hire.scaled(twin.memory(use == Use.PRODUCTS ? Use.VALUES : use), allowance);
        return use == Use.PRODUCTS ? Math.max(remote, twin.memory(use)) : remote;
    }

    @Override
    public SimplexSolution solve(double[] beta, double[] gamma, double[] leakances) {
        current = null;
        if (isInLoop) {
            return twin.solve(beta, gamma, leakances);
        }
        Posed posed = new Posed(problem, beta, gamma, leakances);
        current = new Solved(posed, ask(posed, Orders::of));
        return current;
    }

    @Override
    public Optional<double[][]> quadraticValues(double[] beta, double[] gamma, double[] leakances) {
        double[][] values = ask(
                new Posed(problem, beta, gamma, leakances),
                (system, posed) -> system.quadraticValues(posed.beta(), posed.gamma(), posed.leakances())
                        .orElse(new double[0][]));
        return values.length == 0 ? Optional.empty() : Optional.of(values);
    }

    @Override
    public void close() {
        current = null;
        twin.close();
    }

    private final class Solved implements SimplexSolution {
        private final Posed posed;
        private final Orders orders;
        private @Nullable SimplexSolution local;

        Solved(Posed posed, Orders orders) {
            this.posed = posed;
            this.orders = orders;
        }

        private void requireValid() {
            if (current != this || orders.values.length == 0) {
                throw new IllegalStateException("the solve failed, or the system has solved again or is closed");
            }
        }

        @Override
        public Outcome outcome() {
            return orders.outcome;
        }

        @Override
        public double[][] values(int order) {
            requireValid();
            if (order != 2 && order != 3) {
                throw new IllegalArgumentException("the order is 2 or 3, not " + order);
            }
            return Arrays.stream(orders.values[order - 2]).map(double[]::clone).toArray(double[][]::new);
        }

        @Override
        public double[] indicators(double[][] weights, double[] measurementWeights) {
            requireValid();
            return ask(
                    posed, (system, own) -> own.solve(system, Use.INDICATORS).indicators(weights, measurementWeights));
        }

        @Override
        public double[][] sample(int source, CellPoints points) {
            requireValid();
            return ask(posed, (system, own) -> own.solve(system, Use.SAMPLES).sample(source, points));
        }

        @Override
        public Products products(double[][] weights) {
            requireValid();
            if (local == null) {
                isInLoop = true;
                local = posed.solve(twin, Use.PRODUCTS);
            }
            return local.products(weights);
        }
    }
}
