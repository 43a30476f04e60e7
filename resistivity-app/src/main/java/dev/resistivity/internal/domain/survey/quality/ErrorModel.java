package dev.resistivity.internal.domain.survey.quality;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.survey.SurveyData;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The standard deviation of one reading, σ = absolute + relative |R|. The two readings of a reciprocal pair are taken
 * as independent, so their difference has the deviation √2 σ.
 *
 * @param absolute ohm
 * @param relative a fraction
 */
public record ErrorModel(double absolute, double relative) {
    public static final int LEAST_PAIRS = 10;

    /** A Gaussian difference passes so many deviations once in 2,000 pairs. One that does is an outlier. */
    private static final double OUTLIER = 3.5;

    /** The median of |z| for a standard normal z. */
    private static final double MEDIAN_DEVIATE = 0.6745;

    private static final int MOST_PAIRS = 20_000;

    public double deviation(double resistance) {
        return absolute + relative * Math.abs(resistance);
    }

    public boolean isOutlier(ReciprocalPair pair) {
        return deviate(pair) > OUTLIER;
    }

    @Override
    public String toString() {
        return Digits.percent(relative) + " + " + Digits.of(absolute, 3) + " ohm";
    }

    /** The survey with this model's error for every reading that has a resistance other than 0. */
    public SurveyData appliedTo(SurveyData survey) {
        return survey.with(survey.observations().stream()
                .map(o -> Math.abs(o.resistance()) > 0
                        ? o.withError(deviation(o.resistance()) / Math.abs(o.resistance()))
                        : o)
                .toList());
    }

    /**
     * The most likely model for Gaussian differences, with an outlier costing no more than one at the limit. The
     * resistance at which the two terms are equal is scanned, and for each the common scale follows from the data.
     * Empty for too few pairs, or if most agree exactly, as simulated ones do.
     */
    public static Optional<ErrorModel> fittedTo(List<ReciprocalPair> all) {
        int stride = 1 + all.size() / MOST_PAIRS;
        List<ReciprocalPair> pairs = IntStream.range(0, all.size())
                .filter(i -> i % stride == 0)
                .mapToObj(all::get)
                .filter(p -> p.magnitude() > 0 && Double.isFinite(p.magnitude()))
                .toList();
        if (pairs.size() < LEAST_PAIRS
                || 2 * pairs.stream().filter(p -> p.error() < 1e-9).count() >= pairs.size()) {
            return Optional.empty();
        }
        double[] logs = pairs.stream()
                .mapToDouble(p -> Math.log(p.magnitude()))
                .sorted()
                .toArray();
        double low = logs[0] - 4;
        double span = logs[logs.length - 1] + 4 - low;
        int steps = 200;
        ErrorModel best = new ErrorModel(0, 1).scaledTo(pairs);
        double least = best.cost(pairs);
        for (int step = 0; step <= steps; step++) {
            ErrorModel model = new ErrorModel(Math.exp(low + span * step / steps), 1).scaledTo(pairs);
            double cost = model.cost(pairs);
            if (cost < least) {
                best = model;
                least = cost;
            }
        }
        return Optional.of(best);
    }

    /** Scaled so that the deviates that are no outliers have a root mean square of 1, starting from their median. */
    private ErrorModel scaledTo(List<ReciprocalPair> pairs) {
        double[] deviates = new double[pairs.size()];
        Arrays.setAll(deviates, i -> deviate(pairs.get(i)));
        Arrays.sort(deviates);
        double scale = deviates[deviates.length / 2] / MEDIAN_DEVIATE;
        for (int pass = 0; pass < 4; pass++) {
            double squares = 0;
            int count = 0;
            for (; count < deviates.length && deviates[count] <= OUTLIER * scale; count++) {
                squares += deviates[count] * deviates[count];
            }
            scale = Math.sqrt(squares / count);
        }
        return new ErrorModel(scale * absolute, scale * relative);
    }

    /** The negative log-likelihood, Σ ln σ + z² / 2. */
    private double cost(List<ReciprocalPair> pairs) {
        double sum = 0;
        for (ReciprocalPair pair : pairs) {
            double z = Math.min(deviate(pair), OUTLIER);
            sum += Math.log(deviation(pair.magnitude())) + z * z / 2;
        }
        return sum;
    }

    private double deviate(ReciprocalPair pair) {
        return pair.difference() / (Math.sqrt(2) * deviation(pair.magnitude()));
    }
}
