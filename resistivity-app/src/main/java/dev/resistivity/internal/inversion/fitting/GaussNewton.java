package dev.resistivity.internal.inversion.fitting;

import dev.resistivity.internal.domain.model.Constraints;
import dev.resistivity.internal.domain.result.InversionState;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * Minimises loss(residuals) + λ roughness(unknowns − reference) by Gauss-Newton steps with a line search. Unless λ is
 * given, each iteration takes the largest for which the linearised problem gains a fixed share of the misfit, until χ is
 * 1: so the model is about the smoothest that fits the data to their errors.
 */
public final class GaussNewton {
    /** The χ that ends the search. */
    public static final double FITTED = 1.05;

    /** The share of χ that an iteration aims to leave, unless the problem is nearly linear. */
    public static final double AIM = 0.35;

    /** The most that λ may fall by in an iteration. */
    private static final double FASTEST_COOLING = 10;

    /**
     * Unless the problem is nearly linear, λ rises only below this χ; and until the data are fitted only for this share of the target, as a promised gain may
     * fall short.
     */
    private static final double NEAR = 1.5;

    private static final double RESERVE = 0.93;

    /** χ has levelled off once two iterations leave this share of it. */
    private static final double LEVEL = 0.95;

    /**
     * Up to this χ the robust loss takes the χ at hand as its scale, and not the one aimed for. A good reading that is
     * still a few errors off so keeps its pull to the end.
     */
    private static final double LENIENT = 2.5;

    /** The most that an unknown may depart from the reference. */
    private static final double FARTHEST = 12;

    private static final int MOST_TRIALS = 6;

    /** How often an iteration solves its linearised problem again with the blocky norm's weights of the last answer. */
    private static final int REWEIGHTINGS = 4;

    private final InverseProblem problem;
    private final Smoothness smoothness;
    private final Controls controls;

    /**
     * How to fit.
     *
     * @param lambda is sought unless it is given
     * @param aim the share of χ that an iteration aims to leave
     */
    public record Controls(Misfit misfit, OptionalDouble lambda, int mostIterations, double aim) {
        public Controls(Misfit misfit, OptionalDouble lambda, int mostIterations) {
            this(misfit, lambda, mostIterations, AIM);
        }
    }

    /** Why the iterations ended. */
    public enum Ending {
        FITTED,
        /** The misfit no longer falls, though it is above the errors. */
        LEVELLED_OFF,
        OUT_OF_ITERATIONS
    }

    /** Where they ended. */
    public record Stop(InversionState state, Ending ending) {}

    private record Trial(InversionState state, InverseProblem.Fit fit) {
        double[] residuals() {
            return fit.residuals();
        }
    }

    /** An iteration's weighted derivative, its smooth norm, and the robust loss's weights and scale. */
    private record Linearised(LinearMap a, Smoothness norm, double[] weights, double scale) {}

    private record Step(Trial trial, double share) {}

    public GaussNewton(InverseProblem problem, Smoothness smoothness, Controls controls) {
        this.problem = problem;
        this.smoothness = smoothness;
        this.controls = controls;
    }

    /** The largest χ that fits so many data. That of the true model scatters about 1 by 1 / √(2n); this allows twice that. */
    public static double allowedChi(int count) {
        return Math.max(FITTED, 1 + Math.sqrt(2.0 / count));
    }

    /** Starts or goes on from a state. The listener hears of each new one. */
    public Stop run(InversionState from, Consumer<InversionState> listener) {
        long clock = System.nanoTime();
        Trial current = evaluate(from, from.perturbation());
        if (from.history().isEmpty()) {
            current = recorded(current, Double.NaN, Double.NaN, Vectors.rms(current.residuals()), clock);
            listener.accept(current.state());
        }
        while (!hasSettled(current.state())) {
            if (current.state().iterations() >= controls.mostIterations()) {
                return stop(current, Ending.OUT_OF_ITERATIONS);
            }
            Optional<Trial> next = iterate(current, aim(current.state().last().chi()));
            if (next.isEmpty()) {
                break;
            }
            current = next.get();
            listener.accept(current.state());
        }
        return stop(current, Ending.LEVELLED_OFF);
    }

    /** Outliers alone may have kept the last χ up, so it is taken anew. */
    private Stop stop(Trial last, Ending unfitted) {
        boolean fits = controls.misfit().chi(last.residuals()) <= allowedChi(last.residuals().length);
        return new Stop(last.state(), fits ? Ending.FITTED : unfitted);
    }

    private double aim(double chi) {
        return Math.max(1, controls.aim * chi);
    }

    /** A given λ is followed to its minimum, and a blocky model is sharpened once more after it fits. */
    private boolean hasSettled(InversionState state) {
        int n = state.iterations();
        double chi = state.last().chi();
        double before = state.history().get(Math.max(n - 1, 0)).chi();
        if (controls.lambda().isPresent()) {
            return n >= 2 && Math.abs(chi / before - 1) < (1 - LEVEL) / 4;
        } else if (chi <= FITTED) {
            return smoothness.norm() == Constraints.Norm.SMOOTH || before <= FITTED;
        }
        return (n >= 2 && chi > LEVEL * state.history().get(n - 2).chi() && before > FITTED) || creeps(state);
    }

    /** Far from a fit, short steps of small gain only make the model rougher. */
    private static boolean creeps(InversionState state) {
        int n = state.iterations();
        double chi = state.last().chi();
        return n >= 3
                && chi > NEAR
                && chi > Math.pow(LEVEL, 3) * state.history().get(n - 3).chi()
                && state.history().subList(n - 2, n + 1).stream().allMatch(iteration -> iteration.step() < 0.5);
    }

    private Trial evaluate(InversionState state, double[] perturbation) {
        double[] held = Arrays.stream(perturbation)
                .map(m -> Math.max(-FARTHEST, Math.min(m, FARTHEST)))
                .toArray();
        InversionState moved = new InversionState(state.reference(), held, state.history());
        return new Trial(moved, problem.at(moved.unknowns()));
    }

    private Trial recorded(Trial trial, double lambda, double step, double chi, long clock) {
        InversionState.Iteration iteration =
                new InversionState.Iteration(lambda, step, chi, trial.fit().rms(), (System.nanoTime() - clock) / 1e9);
        return new Trial(trial.state().then(iteration), trial.fit());
    }

    /**
     * Outliers are judged against the χ that is aimed for. The current model is the one last predicted. Empty if no step
     * lowers the objective.
     */
    private Optional<Trial> iterate(Trial current, double aimed) {
        long clock = System.nanoTime();
        int[] inliers = controls.misfit().inliers(current.residuals(), aimed);
        double scale = Math.max(aimed, Math.min(Vectors.rms(Vectors.at(current.residuals(), inliers)), LENIENT));
        double[] weights = controls.misfit().weights(current.residuals(), scale);
        double[] from = current.state().perturbation();
        LinearMap a = current.fit().derivative().get().scaledRows(weights);
        double[] b = Vectors.plus(Vectors.times(weights, current.residuals()), 1, a.times(from));
        Proposal.Search search = search(current, weights, inliers);
        Smoothness norm = smoothness.near(from);
        Proposal proposal = Proposal.of(a, norm, b, from, search);
        for (int again = 0; again < REWEIGHTINGS && smoothness.norm() == Constraints.Norm.BLOCKY; again++) {
            norm = smoothness.near(proposal.model());
            proposal = Proposal.of(a, norm, b, from, search);
        }
        double lambda = proposal.lambda();
        return descend(current, new Linearised(a, norm, weights, scale), proposal)
                .map(step -> {
                    double[] residuals = step.trial.residuals();
                    double chi =
                            Vectors.rms(Vectors.at(residuals, controls.misfit().inliers(residuals, aimed)));
                    return recorded(step.trial, lambda, step.share, chi, clock);
                });
    }

    /** Searches along the proposal, and if the whole of it fails, along a parabola that starts in its direction. */
    private Optional<Step> descend(Trial current, Linearised linear, Proposal proposal) {
        double lambda = proposal.lambda();
        double[] from = current.state().perturbation();
        double[] weighted = Vectors.times(linear.weights, current.residuals());
        double[] direction = Vectors.plus(proposal.model(), -1, from);
        // On the linearised problem the objective falls by gain × step × (2 − step).
        double gain = Vectors.dot(weighted, weighted)
                - Vectors.dot(proposal.residuals(), proposal.residuals())
                + lambda * (smoothness.roughness(from) - smoothness.roughness(proposal.model()));
        double before = objective(current, lambda, linear.scale);
        double step = Math.min(1, Proposal.LONGEST_STEP / proposal.distance(from));
        double[] bend = new double[from.length];
        for (int trials = 0; trials < MOST_TRIALS && gain > 0; trials++) {
            Trial trial =
                    evaluate(current.state(), Vectors.plus(Vectors.plus(from, step, direction), step * step, bend));
            double fall = before - objective(trial, lambda, linear.scale);
            if (fall >= 0.3 * gain * step * (2 - step)) {
                return Optional.of(new Step(trial, step));
            } else if (trials == 0) {
                // What the linearisation missed grows as step², and so does the change that makes up for it.
                double[] expected = Vectors.plus(weighted, -step, linear.a.times(direction));
                double[] missed = Vectors.plus(Vectors.times(linear.weights, trial.residuals()), -1, expected);
                bend = Vectors.scaled(
                        1 / (step * step),
                        Proposal.of(linear.a, linear.norm, missed, bend, Proposal.Search.only(lambda))
                                .model());
            } else {
                double vertex = gain * step / (2 * gain * step - fall);
                step *= Math.max(0.4, Math.min(vertex, 0.7));
            }
        }
        return Optional.empty();
    }

    /**
     * The target holds for the readings that are no outliers now. Were they chosen anew for each λ, a large one could
     * reach it by pushing good readings out.
     */
    private Proposal.Search search(Trial current, double[] weights, int[] inliers) {
        if (controls.lambda().isPresent()) {
            return Proposal.Search.only(controls.lambda().getAsDouble());
        }
        InversionState.Iteration last = current.state().last();
        double target = aim(Vectors.rms(Vectors.at(current.residuals(), inliers)));
        // After a shortened step the linearisation is already overtaxed.
        double least =
                Double.isNaN(last.lambda()) ? 0 : last.lambda() / Math.pow(FASTEST_COOLING, last.step() * last.step());
        boolean mayRise =
                Double.isNaN(last.lambda()) || (last.step() == 1 && (last.chi() < NEAR || controls.aim < AIM));
        return new Proposal.Search(
                least,
                mayRise ? Double.POSITIVE_INFINITY : last.lambda(),
                (lambda, left) -> Vectors.rms(Vectors.at(Vectors.over(left, weights), inliers))
                        <= (lambda > last.lambda() && last.chi() > FITTED ? RESERVE * target : target));
    }

    private double objective(Trial trial, double lambda, double scale) {
        return controls.misfit().loss(trial.residuals(), scale)
                + lambda * smoothness.roughness(trial.state().perturbation());
    }
}
