package dev.resistivity.internal.inversion;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.result.DataFit;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.inversion.fitting.Misfit;
import dev.resistivity.internal.inversion.fitting.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The measurements to fit, with their errors. A residual is the difference in asinh(R / s) over the relative error, with
 * s a twentieth of the measurement. Near a fit that is the difference in ln |R|; but it stays finite where a prediction
 * passes through zero, and never takes the wrong sign for a fit.
 */
public final class Data {
    private static final double LINEAR_BELOW = 0.05;

    private final SurveyData survey;
    private final double[] observed;
    private final MeasurementErrors errors;
    private final double[] factors;

    /** Per reading, what a prediction is multiplied by before it is compared. */
    private final double[] corrections;

    /** Per reading, why it is left out, or the empty string. */
    private final List<String> flags;

    private final int[] used;

    private Data(
            SurveyData survey, double[] factors, MeasurementErrors errors, double[] corrections, List<String> flags) {
        this.survey = survey;
        this.factors = factors;
        this.errors = errors;
        this.corrections = corrections;
        this.flags = flags;
        observed = survey.observed();
        used = IntStream.range(0, observed.length)
                .filter(row -> flags.get(row).isEmpty())
                .toArray();
    }

    /** {@code factors} are the geometric ones. Refused if no reading can be fitted. */
    public static Data of(SurveyData survey, double[] factors, MeasurementErrors errors) {
        List<String> flags = IntStream.range(0, factors.length)
                .mapToObj(row -> flaw(survey.observations().get(row), factors[row]))
                .toList();
        if (!flags.contains("")) {
            throw new InputException("no reading can be fitted (" + String.join(", ", new TreeSet<>(flags))
                    + "); check the order of A, B, M and N, or take the signs from it with --signs geometry");
        }
        return new Data(survey, factors, errors, Vectors.filled(factors.length, 1), flags);
    }

    private static String flaw(Observation seen, double factor) {
        if (!seen.flag().isEmpty()) {
            return seen.flag();
        } else if (!Double.isFinite(seen.resistance())) {
            return "no-value";
        } else if (seen.resistance() == 0) {
            return "zero-value";
        } else if (Double.isNaN(factor)) {
            return "no-factor";
        }
        return seen.resistance() * factor < 0 ? "negative-rhoa" : "";
    }

    Data with(MeasurementErrors others) {
        return new Data(survey, factors, others, corrections, flags);
    }

    /** With a factor on each prediction. A reading whose factor is NaN is left out, with this flag. */
    Data corrected(double[] by, String flag) {
        List<String> more = IntStream.range(0, by.length)
                .mapToObj(row -> flags.get(row).isEmpty() && Double.isNaN(by[row]) ? flag : flags.get(row))
                .toList();
        return new Data(survey, factors, errors, by, more);
    }

    SurveyData survey() {
        return survey;
    }

    MeasurementErrors errors() {
        return errors;
    }

    /** The survey with the reasons for leaving readings out as its flags, and the outliers marked. */
    SurveyData flagged(BitSet outliers) {
        return survey.with(IntStream.range(0, observed.length)
                .mapToObj(row -> survey.observations()
                        .get(row)
                        .flagged(
                                !flags.get(row).isEmpty()
                                        ? flags.get(row) + " left-out"
                                        : outliers.get(row) ? "outlier" : ""))
                .toList());
    }

    /** The places in the survey of the readings that are fitted. Not a copy. */
    public int[] rows() {
        return used;
    }

    /** Of some readings, |R|, which for one current says how strong the signal is. */
    static double[] signals(SurveyData survey, int[] rows) {
        return Arrays.stream(Vectors.at(survey.observed(), rows)).map(Math::abs).toArray();
    }

    /** Per fitted reading, ohm m. */
    public double[] apparentResistivities() {
        return Vectors.at(Vectors.times(observed, factors), used);
    }

    /** Observed minus predicted in units of the error, per fitted reading, from the whole survey's resistances. */
    public double[] residuals(double[] predicted) {
        return Arrays.stream(used)
                .mapToDouble(row -> (asinh(1 / LINEAR_BELOW)
                                - asinh(corrections[row] * predicted[row] / (LINEAR_BELOW * observed[row])))
                        / errors.relative()[row])
                .toArray();
    }

    private static double asinh(double x) {
        return Math.copySign(Math.log(Math.abs(x) + Math.hypot(x, 1)), x);
    }

    /** Per fitted reading, how fast its residual falls as the predicted resistance rises. */
    public double[] slopes(double[] predicted) {
        return Arrays.stream(used)
                .mapToDouble(row -> Math.signum(observed[row])
                        / (Math.hypot(predicted[row], LINEAR_BELOW * observed[row] / corrections[row])
                                * errors.relative()[row]))
                .toArray();
    }

    /** The root mean square of predicted / observed − 1. */
    public double rmsMisfit(double[] predicted) {
        return Vectors.rms(Arrays.stream(used)
                .mapToDouble(row -> corrections[row] * predicted[row] / observed[row] - 1)
                .toArray());
    }

    DataFit fit(double[] predicted, Misfit misfit) {
        return fit(
                errors.source(),
                errors.words(),
                errors.relative(),
                observed,
                Vectors.times(corrections, predicted),
                used,
                residuals(predicted),
                misfit);
    }

    /** The residuals are those of the {@code rows}, and the other arrays those of the whole survey. */
    static DataFit fit(
            String source,
            String words,
            double[] errors,
            double[] observed,
            double[] predicted,
            int[] rows,
            double[] residuals,
            Misfit misfit) {
        double[] all = Vectors.filled(observed.length, Double.NaN);
        BitSet outliers = new BitSet();
        for (int i = 0; i < rows.length; i++) {
            all[rows[i]] = residuals[i];
            outliers.set(rows[i]);
        }
        Arrays.stream(misfit.inliers(residuals)).forEach(i -> outliers.clear(rows[i]));
        return new DataFit(source, words, errors, observed, predicted, all, outliers);
    }
}
