package dev.resistivity.internal.inversion;

import dev.resistivity.internal.domain.result.InversionState;
import dev.resistivity.internal.forward.ForwardModel;
import dev.resistivity.internal.forward.Jacobian;
import dev.resistivity.internal.forward.parameters.ParametricModel;
import dev.resistivity.solver.internal.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Minimises loss(residuals) + λ roughness(ln ρ − reference) by Gauss-Newton steps with a line search. Each iteration
 * takes the largest λ for which the linearised problem gains a fixed share of the misfit, until χ is 1: so the model is
 * about the smoothest that fits the data to their errors.
 */
public final class Inversion {
    /** The χ that counts as a fit to the errors. */
    public static final double FITTED = 1.05;

    /** The share of χ that an iteration aims to leave, and the most that λ may fall by. */
    private static final double AIM = 0.35;

    private static final double FASTEST_COOLING = 8;

    /** χ has levelled off once two iterations leave this share of it. */
    private static final double LEVEL = 0.95;

    /** In ln ρ, the most that a cell may depart from the reference. */
    private static final double FARTHEST = 12;

    private static final int MOST_TRIALS = 5;

    private final ParametricModel model;
    private final Data data;
    private final Smoothness smoothness;
    private final Controls controls;

    /**
     * How to invert.
     *
     * @param verticalWeight on vertical differences, beside 1 on horizontal ones
     * @param memory bytes for the Jacobian; a larger one is applied without being formed
     */
    public record Controls(Misfit misfit, double verticalWeight, int mostIterations, long memory, int threads) {}

    /** Why the iterations ended. */
    public enum Ending {
        FITTED,
        /** The misfit no longer falls, though it is above the errors. */
        LEVELLED_OFF,
        OUT_OF_ITERATIONS
    }

    /** Where they ended. */
    public record Result(InversionState state, Ending ending) {}

    /** A model with its predicted resistances. */
    private record Trial(InversionState state, double[] predicted, double[] residuals, Supplier<Jacobian> jacobian) {}

    /** The model is built with sensitivities. */
    public Inversion(ParametricModel model, Data data, Controls controls) {
        this.model = model;
        this.data = data;
        this.controls = controls;
        smoothness = new Smoothness(model.parameters().cells().shape(), controls.verticalWeight());
    }

    /** A start from these resistivities, which are also the reference. */
    public static InversionState start(double[] resistivities) {
        return new InversionState(
                Arrays.stream(resistivities).map(Math::log).toArray(), new double[resistivities.length], List.of());
    }

    /** Starts or goes on from a state. The listener hears of each new one. */
    public Result run(InversionState from, Consumer<InversionState> listener) {
        try (Workers workers = new Workers(controls.threads())) {
            return run(from, listener, workers);
        }
    }

    private Result run(InversionState from, Consumer<InversionState> listener, Workers workers) {
        long clock = System.nanoTime();
        Trial current = evaluate(from, from.perturbation());
        if (from.history().isEmpty()) {
            current = recorded(current, Double.NaN, Double.NaN, Double.POSITIVE_INFINITY, clock);
            listener.accept(current.state());
        }
        while (true) {
            InversionState state = current.state();
            if (state.last().chi() <= FITTED) {
                return new Result(state, Ending.FITTED);
            } else if (hasLevelledOff(state)) {
                return new Result(state, Ending.LEVELLED_OFF);
            } else if (state.iterations() >= controls.mostIterations()) {
                return new Result(state, Ending.OUT_OF_ITERATIONS);
            }
            double scale = aim(state.last().chi());
            Optional<Trial> next = iterate(current, scale, workers);
            if (next.isEmpty()) {
                // Outliers alone may have kept χ up, on the last iteration's wider scale.
                boolean fitted = controls.misfit().chi(current.residuals(), scale) <= FITTED;
                return new Result(state, fitted ? Ending.FITTED : Ending.LEVELLED_OFF);
            }
            current = next.get();
            listener.accept(current.state());
        }
    }

    private static double aim(double chi) {
        return Math.max(1, AIM * chi);
    }

    private static boolean hasLevelledOff(InversionState state) {
        int n = state.iterations();
        return n >= 2 && state.last().chi() > LEVEL * state.history().get(n - 2).chi();
    }

    private Trial evaluate(InversionState state, double[] perturbation) {
        InversionState moved = new InversionState(state.reference(), perturbation, state.history());
        ForwardModel.Predicted solved = model.predict(moved.resistivities());
        double[] predicted = model.resistances(solved);
        return new Trial(moved, predicted, data.residuals(predicted), solved.derivative());
    }

    private Trial recorded(Trial trial, double lambda, double step, double scale, long clock) {
        InversionState.Iteration iteration = new InversionState.Iteration(
                lambda,
                step,
                controls.misfit().chi(trial.residuals(), scale),
                data.rmsMisfit(trial.predicted()),
                (System.nanoTime() - clock) / 1e9);
        return new Trial(trial.state().then(iteration), trial.predicted(), trial.residuals(), trial.jacobian());
    }

    /** The current model is the one last predicted. Empty if no step lowers the objective. */
    private Optional<Trial> iterate(Trial current, double scale, Workers workers) {
        long clock = System.nanoTime();
        double[] weights = controls.misfit().weights(current.residuals(), scale);
        Proposal proposal = propose(current, weights, scale, workers);
        double lambda = proposal.lambda();
        double[] from = current.state().perturbation();
        double[] direction = Vectors.plus(proposal.model(), -1, from);
        double[] weighted = Vectors.times(weights, current.residuals());
        // On the linearised problem the objective falls by gain × step × (2 − step).
        double gain = Vectors.dot(weighted, weighted)
                - Vectors.dot(proposal.residuals(), proposal.residuals())
                + lambda * (smoothness.roughness(from) - smoothness.roughness(proposal.model()));
        double before = objective(current, lambda, scale);
        double step = Math.min(1, Proposal.LONGEST_STEP / proposal.distance(from));
        for (int trials = 0; trials < MOST_TRIALS && gain > 0; trials++) {
            double[] perturbation = Arrays.stream(Vectors.plus(from, step, direction))
                    .map(m -> Math.max(-FARTHEST, Math.min(m, FARTHEST)))
                    .toArray();
            Trial trial = evaluate(current.state(), perturbation);
            double fall = before - objective(trial, lambda, scale);
            if (fall >= 0.3 * gain * step * (2 - step)) {
                return Optional.of(recorded(trial, lambda, step, scale, clock));
            }
            double vertex = gain * step / (2 * gain * step - fall);
            step *= Math.max(0.2, Math.min(vertex, 0.7));
        }
        return Optional.empty();
    }

    private Proposal propose(Trial current, double[] weights, double scale, Workers workers) {
        WeightedJacobian a = new WeightedJacobian(
                current.jacobian().get(),
                data.rows(),
                Vectors.times(weights, data.slopes(current.predicted())),
                controls.memory(),
                workers);
        double[] b = Vectors.plus(
                Vectors.times(weights, current.residuals()),
                1,
                a.times(current.state().perturbation()));
        InversionState.Iteration last = current.state().last();
        // After a shortened step the linearisation is already overtaxed.
        double least =
                Double.isNaN(last.lambda()) ? 0 : last.lambda() / Math.pow(FASTEST_COOLING, last.step() * last.step());
        double target = aim(controls.misfit().chi(current.residuals(), scale));
        double[] unweigh = Arrays.stream(weights).map(w -> 1 / w).toArray();
        return Proposal.of(
                a,
                smoothness,
                b,
                current.state().perturbation(),
                least,
                left -> controls.misfit().chi(Vectors.times(unweigh, left), scale) <= target);
    }

    private double objective(Trial trial, double lambda, double scale) {
        return controls.misfit().loss(trial.residuals(), scale)
                + lambda * smoothness.roughness(trial.state().perturbation());
    }
}
