package dev.resistivity.internal.inversion.sounding;

import dev.resistivity.internal.domain.earth.LayeredEarth;
import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.domain.result.InversionState;
import dev.resistivity.internal.forward.layered.LayeredSurvey;
import dev.resistivity.internal.inversion.Data;
import dev.resistivity.internal.inversion.SoftLimits;
import dev.resistivity.internal.inversion.SurveyInversion;
import dev.resistivity.internal.inversion.fitting.BandCholesky;
import dev.resistivity.internal.inversion.fitting.Misfit;
import dev.resistivity.internal.inversion.fitting.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits the resistivities and thicknesses of a few layers by Levenberg-Marquardt steps, from many starts. The parameters
 * are the layers' unknowns for ln ρ from the top down, and then their ln h. Fixed layers lie above them.
 */
final class FewLayers {
    private static final int STARTS = 24;
    private static final int MOST_STEPS = 60;

    /** In ln ρ and ln h, the deviation of a pull towards plain values. It acts only along what the data leave open. */
    private static final double PRIOR = 4;

    /** The rise of Σ r² that one quantity's 95 % range allows. */
    private static final double EQUIVALENT = 4;

    /** In its logarithm: how tightly a quantity is held, and how far its range is sought. */
    private static final double HELD = 0.002;

    private static final double FARTHEST = Math.log(100);

    private static final Pull NONE = new Pull(earth -> 1, 0);

    private final LayeredSurvey survey;
    private final Data data;
    private final Misfit misfit;
    private final SoftLimits limits;
    private final Spread spread;

    /** The fixed layers, with as many thicknesses. */
    private final LayeredEarth cover;

    private final int free;
    private final double[] prior;

    /** Holds the logarithm of a quantity at a value. */
    private record Pull(ToDoubleFunction<LayeredEarth> quantity, double logarithm) {}

    /** Parameters with their readings. */
    record Trial(double[] parameters, LayeredEarth earth, LayeredSurvey.Readings readings, double[] residuals) {}

    FewLayers(LayeredSurvey survey, Data data, InversionPlan plan, Spread spread, LayeredEarth cover) {
        this.survey = survey;
        this.data = data;
        this.spread = spread;
        this.cover = cover;
        misfit = SurveyInversion.misfit(plan);
        limits = new SoftLimits(plan.constraints().bounds());
        free = plan.constraints().layers().orElseThrow() - cover.count();
        double[] shares =
                IntStream.range(1, free).mapToDouble(i -> (double) i / free).toArray();
        prior = parameters(Vectors.filled(free, Vectors.median(data.apparentResistivities())), shares);
    }

    /** The interfaces lie at increasing shares of the way from the shallowest reading to the deepest, in ln depth. */
    private double[] parameters(double[] resistivities, double[] shares) {
        double[] p = Arrays.copyOf(limits.unknowns(resistivities), 2 * free - 1);
        double top = 0;
        for (int i = 0; i < shares.length; i++) {
            double bottom = Math.max(depthAt(shares[i]), 1.1 * top);
            p[free + i] = Math.log(bottom - top);
            top = bottom;
        }
        return p;
    }

    private double depthAt(double share) {
        return spread.shallowest() * Math.pow(spread.deepest() / spread.shallowest(), share);
    }

    private LayeredEarth earth(double[] p) {
        return new LayeredEarth(
                DoubleStream.concat(
                                Arrays.stream(cover.resistivities()),
                                Arrays.stream(limits.values(Arrays.copyOf(p, free))))
                        .toArray(),
                DoubleStream.concat(
                                Arrays.stream(cover.thicknesses()),
                                Arrays.stream(p, free, p.length).map(Math::exp))
                        .toArray());
    }

    private Trial trial(double[] p) {
        LayeredEarth earth = earth(p);
        LayeredSurvey.Readings readings = survey.predict(earth);
        return new Trial(p, earth, readings, data.residuals(readings.resistances()));
    }

    /** The best of the fits, with a history of the plain start and of it. */
    InversionState state(Trial best, double seconds) {
        int count = best.earth.count();
        double[] unknowns = new double[count];
        Arrays.setAll(unknowns, cell -> cell < free ? best.parameters[free - 1 - cell] : 0);
        return InversionState.at(unknowns).then(iteration(trial(prior), 0)).then(iteration(best, seconds));
    }

    private InversionState.Iteration iteration(Trial trial, double seconds) {
        return new InversionState.Iteration(
                Double.NaN,
                Double.NaN,
                misfit.chi(trial.residuals),
                data.rmsMisfit(trial.readings.resistances()),
                seconds);
    }

    /** Each start has random interfaces, and the apparent resistivities of its layers' depths. */
    Trial best() {
        Random random = new Random(1);
        double[] apparent = data.apparentResistivities();
        double[] depths = Vectors.at(spread.depths(), data.rows());
        List<Trial> fits = new ArrayList<>();
        for (int start = 0; start < STARTS; start++) {
            double[] shares = random.doubles(free - 1).sorted().toArray();
            double[] resistivities = new double[free];
            Arrays.setAll(resistivities, i -> {
                double depth = depthAt(i == 0 ? 0 : i == free - 1 ? 1 : shares[i]);
                return apparent[
                        IntStream.range(0, depths.length)
                                .boxed()
                                .min(Comparator.comparingDouble(row -> Math.abs(Math.log(depths[row] / depth))))
                                .orElseThrow()];
            });
            Trial fit = trial(parameters(resistivities, shares));
            for (int pass = 0; pass < 3; pass++) {
                fit = minimised(fit, scale(fit), NONE);
            }
            fits.add(fit);
        }
        double scale = fits.stream().mapToDouble(this::scale).min().orElseThrow();
        return Collections.min(fits, Comparator.comparingDouble(fit -> objective(fit, scale, NONE)));
    }

    private double scale(Trial trial) {
        return Math.max(1, misfit.chi(trial.residuals));
    }

    /** The best earth, and for each quantity of each layer the two that take it farthest and still fit. */
    List<LayeredEarth> equivalents(Trial best) {
        List<LayeredEarth> earths = new ArrayList<>(List.of(best.earth));
        for (int i = cover.count(); i < best.earth.count(); i++) {
            int layer = i;
            List<ToDoubleFunction<LayeredEarth>> quantities = new ArrayList<>();
            quantities.add(earth -> earth.resistivities()[layer]);
            if (layer < best.earth.count() - 1) {
                quantities.addAll(List.of(
                        earth -> earth.thicknesses()[layer],
                        earth -> earth.top(layer + 1),
                        earth -> earth.conductance(layer),
                        earth -> earth.transverseResistance(layer)));
            }
            for (ToDoubleFunction<LayeredEarth> quantity : quantities) {
                earths.add(farthest(best, quantity, -1));
                earths.add(farthest(best, quantity, 1));
            }
        }
        return earths;
    }

    /** Doubles the shift while the other parameters can make up for it, and then halves the gap. */
    private LayeredEarth farthest(Trial best, ToDoubleFunction<LayeredEarth> quantity, int direction) {
        double scale = scale(best);
        double allowed = misfit.loss(best.residuals, scale) + EQUIVALENT * scale * scale;
        double own = Math.log(quantity.applyAsDouble(best.earth));
        Trial last = best;
        double fits = 0;
        double fails = Double.POSITIVE_INFINITY;
        while (fits < FARTHEST && fails - fits > Math.max(0.03 * fits, HELD / 2)) {
            double shift = Double.isFinite(fails) ? (fits + fails) / 2 : Math.min(Math.max(2 * fits, 0.02), FARTHEST);
            Trial held = minimised(last, scale, new Pull(quantity, own + direction * shift));
            if (misfit.loss(held.residuals, scale) <= allowed) {
                last = held;
                fits = shift;
            } else {
                fails = shift;
            }
        }
        return last.earth;
    }

    private static double strain(LayeredEarth earth, Pull pull) {
        return (Math.log(pull.quantity.applyAsDouble(earth)) - pull.logarithm) / HELD;
    }

    private double objective(Trial trial, double scale, Pull pull) {
        double[] departure = Vectors.plus(trial.parameters, -1, prior);
        return misfit.loss(trial.residuals, scale)
                + Vectors.dot(departure, departure) / (PRIOR * PRIOR)
                + Math.pow(strain(trial.earth, pull), 2);
    }

    private Trial minimised(Trial from, double scale, Pull pull) {
        Trial current = from;
        double damping = 1;
        for (int step = 0; step < MOST_STEPS && damping < 1e9; step++) {
            double[] change = change(current, scale, pull, damping);
            double longest = Arrays.stream(change).map(Math::abs).max().orElseThrow();
            Trial next = trial(Vectors.plus(current.parameters, Math.min(1, 1 / longest), change));
            double fall = objective(current, scale, pull) - objective(next, scale, pull);
            current = fall > 0 ? next : current;
            if (Math.abs(fall) < 1e-3 && damping <= 1) {
                break;
            }
            damping *= fall > 0 ? 0.2 : 8;
        }
        return current;
    }

    /** Solves the damped normal equations of the data, the pull and the prior. */
    private double[] change(Trial at, double scale, Pull pull, double damping) {
        int n = prior.length;
        double[][] normal = new double[n][n];
        double[] gradient = Vectors.scaled(1 / (PRIOR * PRIOR), Vectors.plus(prior, -1, at.parameters));
        double[] weights = misfit.weights(at.residuals, scale);
        double[] slopes = data.slopes(at.readings.resistances());
        double[] bends = limits.slopes(at.parameters);
        double[] row = new double[n];
        for (int i = 0; i < weights.length; i++) {
            double[] derivatives = at.readings.derivatives()[data.rows()[i]];
            double weight = weights[i] * slopes[i];
            Arrays.setAll(
                    row,
                    p -> weight
                            * (p < free
                                    ? bends[p] * derivatives[cover.count() + p]
                                    : derivatives[2 * cover.count() + p]));
            add(row, weights[i] * at.residuals[i], normal, gradient);
        }
        double strain = strain(at.earth, pull);
        Arrays.setAll(row, p -> {
            double[] moved = at.parameters.clone();
            moved[p] += 1e-6;
            return (strain(earth(moved), pull) - strain) / 1e-6;
        });
        add(row, -strain, normal, gradient);
        for (int p = 0; p < n; p++) {
            normal[p][p] += damping + 1 / (PRIOR * PRIOR);
        }
        return BandCholesky.of(normal).solve(gradient);
    }

    private static void add(double[] row, double residual, double[][] normal, double[] gradient) {
        Vectors.add(gradient, residual, row);
        for (int p = 0; p < row.length; p++) {
            Vectors.add(normal[p], row[p], row);
        }
    }
}
