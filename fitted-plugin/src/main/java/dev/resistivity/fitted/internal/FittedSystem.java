package dev.resistivity.fitted.internal;

import dev.resistivity.fitted.internal.element.Medium;
import dev.resistivity.fitted.internal.element.Space;
import dev.resistivity.fitted.internal.field.ContactProducts;
import dev.resistivity.fitted.internal.field.Discretisation;
import dev.resistivity.fitted.internal.field.FieldProducts;
import dev.resistivity.fitted.internal.field.Fields;
import dev.resistivity.fitted.internal.field.Indicators;
import dev.resistivity.fitted.internal.field.Samples;
import dev.resistivity.fitted.internal.field.Thinning;
import dev.resistivity.fitted.internal.frontal.Factorisation;
import dev.resistivity.fitted.internal.frontal.Machine;
import dev.resistivity.fitted.internal.frontal.Tree;
import dev.resistivity.fitted.internal.kernel.Kernels;
import dev.resistivity.fitted.internal.kernel.Tiles;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Products;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.internal.Workers;
import dev.resistivity.solver.internal.simplex.CellPoints;
import dev.resistivity.solver.internal.simplex.SimplexProblem;
import dev.resistivity.solver.internal.simplex.SimplexSolution;
import dev.resistivity.solver.internal.simplex.SimplexSystem;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A prepared problem. A solve makes the values alone, unless more is expected; the rest factors again and keeps L. */
final class FittedSystem implements SimplexSystem {
    private final SimplexProblem problem;
    private final long memory;
    private final Machine machine;
    private @Nullable Discretisation prepared;
    private @Nullable Fields fields;
    private @Nullable Solved current;
    private Use expected = Use.VALUES;

    FittedSystem(SimplexProblem problem, Settings settings) {
        this.problem = problem;
        memory = settings.memory();
        Space space = new Space(problem.mesh(), problem.wires());
        Tree tree = new Tree(problem, space);
        machine = new Machine(
                Kernels.best(problem.wavenumbers().length),
                Tiles.best(),
                new Workers(settings.threads()),
                settings.monitor());
        machine.checkCancelled();
        prepared =
                new Discretisation(problem, space, tree, new Factorisation(tree, space.dimension(), machine.lanes()));
    }

    private Discretisation on() {
        if (prepared == null) {
            throw new IllegalStateException("the system is closed");
        }
        return prepared;
    }

    @Override
    public int unknowns(int order) {
        return on().space().count(checked(order));
    }

    private static int checked(int order) {
        if (order != 2 && order != 3) {
            throw new IllegalArgumentException("the order is 2 or 3, not " + order);
        }
        return order;
    }

    @Override
    public long memory(Use use) {
        return bytes(use, machine.limitedTo(1));
    }

    private long bytes(Use use, Machine with) {
        Discretisation on = on();
        int threads = with.threads();
        long values = 2 * on.space().bytes()
                + on.tree().bytes()
                + on.factorisation().valuesBytes(threads, with.batches(problem.wavenumbers().length));
        if (use == Use.VALUES) {
            return values;
        }
        long factored = values + on.factorisation().factorBytes(threads);
        if (use == Use.PRODUCTS) {
            return factored + Fields.bytes(on, with) + FieldProducts.bytes(on, with);
        }
        return factored
                + threads * (use == Use.SAMPLES ? Samples.bytes(on, with.lanes()) : Indicators.bytes(on, with.lanes()));
    }

    /** As many threads as the memory allows. */
    private Machine machineFor(Use use) {
        long held = fields == null || use == Use.PRODUCTS ? 0 : Fields.bytes(on(), machine);
        for (int threads = machine.threads(); threads > 0; threads--) {
            if (held + bytes(use, machine.limitedTo(threads)) <= memory) {
                machine.checkCancelled();
                return machine.limitedTo(threads);
            }
        }
        throw new IllegalStateException("the mesh needs " + ((held + memory(use)) / 1_000_000 + 1) + " MB, and "
                + memory / 1_000_000 + " MB are allowed");
    }

    @Override
    public void expect(Use use) {
        expected = use;
    }

    @Override
    public SimplexSolution solve(double[] beta, double[] gamma, double[] leakances) {
        Medium medium = Medium.of(on().space(), problem.wires(), beta, gamma, leakances);
        boolean keeps = expected != Use.VALUES
                && machine.batches(problem.wavenumbers().length) == 1
                && bytes(expected, machine) <= memory;
        expected = Use.VALUES;
        current = null;
        current = new Solved(
                medium, on().factorisation().values(machineFor(Use.VALUES), medium, problem.wavenumbers(), 3, keeps));
        return current;
    }

    @Override
    public Optional<double[][]> quadraticValues(double[] beta, double[] gamma, double[] leakances) {
        Medium medium = Medium.of(on().space(), problem.wires(), beta, gamma, leakances);
        return Optional.ofNullable(
                        on().factorisation().values(machineFor(Use.VALUES), medium, problem.wavenumbers(), 2, false))
                .map(values -> values[0]);
    }

    @Override
    public void close() {
        prepared = null;
        fields = null;
        current = null;
        machine.workers().close();
    }

    private final class Solved implements SimplexSolution {
        private final Medium medium;
        private final double @Nullable [][][] values;
        private boolean hasFields;

        Solved(Medium medium, double @Nullable [][][] values) {
            this.medium = medium;
            this.values = values;
        }

        @Override
        public Outcome outcome() {
            return values == null
                    ? new Outcome(Outcome.Status.DIVERGED, 0, Double.POSITIVE_INFINITY)
                    : new Outcome(Outcome.Status.CONVERGED, 0, 0);
        }

        private double[][][] valid() {
            if (current != this) {
                throw new IllegalStateException("the system has solved again, or is closed");
            }
            if (values == null) {
                throw new IllegalStateException("the matrix was not positive definite");
            }
            return values;
        }

        @Override
        public double[][] values(int order) {
            double[][] copy = valid()[checked(order) - 2].clone();
            for (int k = 0; k < copy.length; k++) {
                copy[k] = copy[k].clone();
            }
            return copy;
        }

        @Override
        public double[] indicators(double[][] weights, double[] measurementWeights) {
            check(weights);
            boolean usable = measurementWeights.length == problem.pairs().measurementCount();
            for (double weight : measurementWeights) {
                usable &= weight >= 0 && weight <= Double.MAX_VALUE;
            }
            if (!usable) {
                throw new IllegalArgumentException("each measurement needs a weight that is finite and not negative");
            }
            return new Indicators(on(), machineFor(Use.INDICATORS), medium)
                    .of(Thinning.of(on(), valid(), weights, measurementWeights));
        }

        @Override
        public Products products(double[][] weights) {
            check(weights);
            Machine allowed = machineFor(Use.PRODUCTS);
            if (fields == null) {
                fields = new Fields(on(), allowed);
            }
            if (!hasFields) {
                fields.solve(allowed, medium);
                hasFields = true;
            }
            Products ofCells = new FieldProducts(on(), allowed, medium, fields, weights, this::valid);
            return problem.wires().nodeCount() == 0
                    ? ofCells
                    : new ContactProducts(on(), ofCells, medium, fields, weights[0]);
        }

        private void check(double[][] weights) {
            boolean complete = weights.length == valid()[0].length;
            for (double[] row : weights) {
                complete &= row.length == problem.pairs().size();
            }
            if (!complete) {
                throw new IllegalArgumentException("each wavenumber needs a weight for each pair");
            }
        }

        @Override
        public double[][] sample(int source, CellPoints points) {
            valid();
            points.requireIn(problem.mesh());
            if (source < 0 || source >= problem.sources().size()) {
                throw new IllegalArgumentException("there is no source " + source + " among "
                        + problem.sources().size());
            }
            return Samples.of(on(), machineFor(Use.SAMPLES), medium, source, points);
        }
    }
}
