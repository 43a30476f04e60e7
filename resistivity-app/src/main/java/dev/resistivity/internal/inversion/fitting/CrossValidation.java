package dev.resistivity.internal.inversion.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The noise in data b, as the part that no smooth model explains. A fit with the weight λ leaves r = λ (K + λ)⁻¹ b and
 * f = trace λ (K + λ)⁻¹ degrees of freedom. Generalised cross-validation takes the λ with the least ‖r‖² / f², which
 * best predicts a reading that is left out, and the noise's variance is then ‖r‖² / f.
 */
public final class CrossValidation {
    private static final int MOST_VECTORS = 80;

    /** Of the solutions at the least λ that is tried. */
    private static final double REMAINDER = 0.3;

    /** The search ends once the score has risen so far, since rounding makes false minima at the very least λ. */
    private static final double RISEN = 1.05;

    /** The median of |z| for a standard normal z. */
    private static final double MEDIAN_DEVIATE = 0.6745;

    /** The data are sorted by signal into at most so many classes, of at least so many. */
    private static final int MOST_CLASSES = 6;

    private static final int LEAST_CLASS = 60;

    /** Residuals are cut to so many deviations before the second pass. */
    private static final double CLIP = 3;

    /** Random signs z give the trace as the mean of z·λy. So many in all make that good to a few percent. */
    private static final int SIGNS = 400;

    private final LinearMap a;
    private final Smoothness smoothness;
    private final List<double[]> signs = new ArrayList<>();
    private final List<Lanczos> probes = new ArrayList<>();

    /**
     * The swelling makes up for the share of the noise that the fit takes, √(n / f), and adds about the estimate's own
     * uncertainty, since too low a one has noise fitted and too high a one only costs some detail.
     */
    private record Smoothed(double[] residuals, double swelling) {}

    private CrossValidation(LinearMap a, Smoothness smoothness, int count) {
        this.a = a;
        this.smoothness = smoothness;
        Random random = new Random(1);
        while (signs.size() * count < SIGNS) {
            double[] z = new double[count];
            Arrays.setAll(z, i -> random.nextBoolean() ? 1 : -1);
            signs.add(z);
            probes.add(process(z));
        }
    }

    /**
     * Per datum, the standard deviation of the noise in b = A m + noise, which may grow as the datum's signal falls. It
     * rests on medians, so outliers do not swell it.
     */
    public static double[] of(LinearMap a, Smoothness smoothness, double[] b, double[] signals) {
        if (Vectors.dot(b, b) == 0) {
            return new double[b.length];
        }
        Smoothed first = new CrossValidation(a, smoothness, b.length).smoothed(b);
        double[] rough = deviations(Vectors.scaled(first.swelling, first.residuals), signals);
        if (Arrays.stream(rough).anyMatch(deviation -> deviation == 0)) {
            return rough;
        }
        double[] even = new double[b.length];
        Arrays.setAll(
                even,
                i -> (b[i] - first.residuals[i]) / rough[i]
                        + Math.max(-CLIP, Math.min(first.residuals[i] / rough[i], CLIP)));
        LinearMap weighted = a.scaledRows(Vectors.over(Vectors.filled(b.length, 1), rough));
        Smoothed second = new CrossValidation(weighted, smoothness, b.length).smoothed(even);
        return deviations(Vectors.times(rough, Vectors.scaled(second.swelling, second.residuals)), signals);
    }

    /** Each class of signal has its own, and between their middles it changes evenly with the rank. */
    private static double[] deviations(double[] residuals, double[] signals) {
        int n = residuals.length;
        int[] ranked = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> signals[i]))
                .mapToInt(i -> i)
                .toArray();
        int classes = Math.max(1, Math.min(n / LEAST_CLASS, MOST_CLASSES));
        double[] ofClass = new double[classes];
        Arrays.setAll(
                ofClass,
                c -> Vectors.median(Arrays.stream(ranked, c * n / classes, (c + 1) * n / classes)
                                .mapToDouble(i -> Math.abs(residuals[i]))
                                .toArray())
                        / MEDIAN_DEVIATE);
        double[] deviations = new double[n];
        for (int rank = 0; rank < n; rank++) {
            double place = Math.max(0, (rank + 0.5) * classes / n - 0.5);
            int below = (int) place;
            deviations[ranked[rank]] =
                    ofClass[below] + (place - below) * (ofClass[Math.min(below + 1, classes - 1)] - ofClass[below]);
        }
        return deviations;
    }

    private Lanczos process(double[] start) {
        Lanczos lanczos = Lanczos.of(a, smoothness, start);
        boolean more = true;
        while (more) {
            more = lanczos.extend() && lanczos.size() < MOST_VECTORS;
        }
        return lanczos;
    }

    private Smoothed smoothed(double[] b) {
        Lanczos lanczos = process(b);
        Smoothed best = new Smoothed(b, 1 + Math.sqrt(2.0 / b.length));
        double least = Vectors.dot(b, b) / b.length / b.length;
        double scale = lanczos.firstQuotient();
        for (double lambda = 10 * scale; lambda > 1e-12 * scale; lambda /= 2) {
            double freedom = freedom(lambda);
            if (lanczos.remainder(lambda) > REMAINDER || !(freedom > 0.3 * b.length)) {
                break;
            }
            double[] r = Vectors.scaled(lambda, lanczos.solve(lambda));
            double score = Vectors.dot(r, r) / (freedom * freedom);
            if (score > RISEN * least) {
                break;
            } else if (score < least) {
                least = score;
                best = new Smoothed(r, Math.sqrt(b.length / freedom) * (1 + Math.sqrt(2 / freedom)));
            }
        }
        return best;
    }

    private double freedom(double lambda) {
        return IntStream.range(0, probes.size())
                        .mapToDouble(i ->
                                lambda * Vectors.dot(signs.get(i), probes.get(i).solve(lambda)))
                        .sum()
                / probes.size();
    }
}
