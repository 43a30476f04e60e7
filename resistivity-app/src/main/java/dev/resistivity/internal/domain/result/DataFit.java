package dev.resistivity.internal.domain.result;

import dev.resistivity.internal.domain.survey.SurveyLayout;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How a model fits measurements. The arrays have a value per reading of the survey, NaN where it is not fitted, and must
 * not change.
 *
 * @param source of the errors, as a key
 * @param words that say which errors they are
 * @param errors the measurement errors
 * @param predicted what the measurements are compared with
 * @param residuals observed minus predicted, in units of the error
 * @param outliers the readings that χ leaves out
 */
public record DataFit(
        String source,
        String words,
        double[] errors,
        double[] observed,
        double[] predicted,
        double[] residuals,
        BitSet outliers) {
    /** The readings that are fitted, with the outliers. */
    public IntStream rows() {
        return IntStream.range(0, residuals.length).filter(row -> !Double.isNaN(residuals[row]));
    }

    public IntStream inliers() {
        return rows().filter(row -> !outliers.get(row));
    }

    public int count() {
        return (int) rows().count();
    }

    public double chi() {
        return rms(inliers().mapToDouble(row -> residuals[row]));
    }

    /** The root mean square of predicted / observed − 1 over some readings. */
    public double rmsMisfit(IntStream rows) {
        return rms(rows.mapToDouble(row -> predicted[row] / observed[row] - 1));
    }

    /** The median of |predicted / observed − 1|, which readings with large errors do not sway. */
    public double medianMisfit() {
        return SurveyLayout.median(rows().mapToDouble(row -> Math.abs(predicted[row] / observed[row] - 1))
                .toArray());
    }

    /** The root mean square of predicted − observed, without the outliers. */
    public double rmsDifference() {
        return rms(inliers().mapToDouble(row -> predicted[row] - observed[row]));
    }

    private static double rms(DoubleStream values) {
        return Math.sqrt(values.map(value -> value * value).average().orElse(Double.NaN));
    }
}
