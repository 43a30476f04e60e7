package dev.resistivity.internal.forward.layered;

import dev.resistivity.internal.domain.earth.LayeredEarth;
import dev.resistivity.internal.domain.survey.HalfSpace;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;

/**
 * Readings on the surface of a layered earth. 1 A gives the potential (1 / 2π) ∫ T(λ) J₀(λ r) dλ, so each reading is a
 * fixed sum of T at the filter's wavenumbers. Immutable.
 */
public final class LayeredSurvey {
    /** In ln λ: the filter's step, and a longer one whose readings show how far off those of the first can be. */
    private static final double STEP = 0.14;

    private static final double COARSE_STEP = 0.18;

    private final SurveyData survey;
    private final HankelFilter filter;

    /** Per reading and wavenumber; none for a reading that is not sound. */
    private final double[][] weights;

    /**
     * An earth's readings.
     *
     * @param resistances ohm per reading; NaN for one that is not sound
     * @param derivatives per reading, ∂R / ∂ ln ρ of each layer and then ∂R / ∂ ln h
     */
    public record Readings(double[] resistances, double[][] derivatives) {}

    public LayeredSurvey(SurveyData survey) {
        this(survey, STEP);
    }

    private LayeredSurvey(SurveyData survey, double step) {
        this.survey = survey;
        double[][] distances = survey.readings().stream().map(this::distances).toArray(double[][]::new);
        DoubleSummaryStatistics range = Arrays.stream(distances)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        filter = range.getCount() == 0
                ? new HankelFilter(1, 1, step)
                : new HankelFilter(range.getMin(), range.getMax(), step);
        Map<Double, double[]> known = new HashMap<>();
        weights = new double[distances.length][];
        for (int row = 0; row < weights.length; row++) {
            weights[row] = new double[distances[row].length == 0 ? 0 : filter.size()];
            for (int pair = 0; pair < distances[row].length; pair++) {
                if (Double.isFinite(distances[row][pair])) {
                    double[] pole = known.computeIfAbsent(distances[row][pair], filter::weights);
                    for (int j = 0; j < pole.length; j++) {
                        weights[row][j] += (pair < 2 ? pole[j] : -pole[j]) / (2 * Math.PI);
                    }
                }
            }
        }
    }

    /** AM and BN, which add, then AN and BM. */
    private double[] distances(Reading r) {
        return r.isSoundAt(survey.electrodes())
                ? new double[] {apart(r.a(), r.m()), apart(r.b(), r.n()), apart(r.a(), r.n()), apart(r.b(), r.m())}
                : new double[0];
    }

    private double apart(int first, int second) {
        return first == 0 || second == 0
                ? Double.POSITIVE_INFINITY
                : survey.electrode(first).distance(survey.electrode(second));
    }

    public Readings predict(LayeredEarth earth) {
        int parameters = 2 * earth.count() - 1;
        double[] resistances = new double[weights.length];
        double[][] derivatives = new double[weights.length][parameters];
        double[] gradient = new double[parameters];
        for (int j = 0; j < filter.size(); j++) {
            double transform = transform(earth, filter.wavenumber(j), gradient);
            for (int row = 0; row < weights.length; row++) {
                if (weights[row].length == 0) {
                    resistances[row] = Double.NaN;
                    continue;
                }
                double weight = weights[row][j];
                resistances[row] += weight * transform;
                for (int p = 0; p < parameters; p++) {
                    derivatives[row][p] += weight * gradient[p];
                }
            }
        }
        return new Readings(resistances, derivatives);
    }

    /**
     * The resistivity transform T(λ) at the ground, by the recurrence Tᵢ = (Tᵢ₊₁ + ρᵢ t) / (1 + Tᵢ₊₁ t / ρᵢ) with
     * t = tanh λhᵢ.
     *
     * @param gradient receives ∂T / ∂ ln ρ of each layer, and then ∂T / ∂ ln h
     */
    private static double transform(LayeredEarth earth, double wavenumber, double[] gradient) {
        int n = earth.count();
        double[] passed = new double[n];
        double below = earth.resistivities()[n - 1];
        gradient[n - 1] = below;
        for (int i = n - 2; i >= 0; i--) {
            double rho = earth.resistivities()[i];
            double depth = wavenumber * earth.thicknesses()[i];
            double decay = Math.expm1(-2 * depth);
            double t = -decay / (2 + decay);
            double denominator = 1 + below * t / rho;
            double above = (below + rho * t) / denominator;
            passed[i] = (1 - t * t) / (denominator * denominator);
            gradient[i] = above - below * passed[i];
            gradient[n + i] = (rho - below * below / rho) * passed[i] * depth;
            below = above;
        }
        double share = 1;
        for (int i = 1; i < n; i++) {
            share *= passed[i - 1];
            gradient[i] *= share;
            if (i < n - 1) {
                gradient[n + i] *= share;
            }
        }
        return below;
    }

    /** Per reading, the k in m that makes k R the apparent resistivity; NaN where there is none. */
    public double[] geometricFactors() {
        return survey.readings().stream()
                .mapToDouble(r -> r.isSoundAt(survey.electrodes())
                        ? HalfSpace.factor(survey.electrodes(), r, e -> 0)
                        : Double.NaN)
                .toArray();
    }

    /** Per reading, the estimate of |computed / true − 1|: the gap to a coarser filter, which errs far more. */
    public double[] relativeErrors(LayeredEarth earth) {
        double[] fine = predict(earth).resistances();
        double[] coarse = new LayeredSurvey(survey, COARSE_STEP).predict(earth).resistances();
        double[] errors = new double[fine.length];
        Arrays.setAll(errors, row -> Math.abs(coarse[row] / fine[row] - 1));
        return errors;
    }
}
