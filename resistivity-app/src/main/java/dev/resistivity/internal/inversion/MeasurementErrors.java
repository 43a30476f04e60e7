package dev.resistivity.internal.inversion;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.quality.ErrorModel;
import dev.resistivity.internal.domain.survey.quality.ReciprocalPair;
import dev.resistivity.internal.inversion.fitting.Vectors;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * The errors that a survey's resistances are fitted to. They are settled before the fit, and never raised to reach one.
 *
 * @param relative per reading, a fraction
 * @param source {@code given}, {@code reciprocals}, {@code file}, {@code default} or {@code estimated}
 * @param words that say which they are
 */
public record MeasurementErrors(double[] relative, String source, String words) {
    /** What positions, contacts and the ground beside a line commonly cost. Stacks see none, and reciprocals only contacts. */
    private static final double USUAL = 0.03;

    static final double LEAST_STATED = 0.01;

    /** The user's, or else those that reciprocals show, or else the file's, or else the usual ones. */
    public static MeasurementErrors of(SurveyData survey, OptionalDouble given) {
        if (given.isPresent()) {
            return given(survey, given.getAsDouble());
        }
        List<ReciprocalPair> pairs = ReciprocalPair.in(survey);
        return ErrorModel.fittedTo(pairs)
                .map(model -> reciprocal(survey, pairs, model))
                .orElseGet(() -> own(survey));
    }

    /** Those of the first release, whose checkpoints rest on them: even a stack error counted as it stood. */
    public static MeasurementErrors released(SurveyData survey, OptionalDouble given) {
        if (given.isPresent()) {
            return given(survey, given.getAsDouble());
        }
        return new MeasurementErrors(
                each(
                        survey,
                        o -> Double.isFinite(o.relativeError()) ? Math.max(o.relativeError(), LEAST_STATED) : USUAL),
                count(survey, o -> Double.isFinite(o.relativeError())) > 0 ? "file" : "default",
                "the checkpoint's: the file's own, raised to at least " + Digits.percent(LEAST_STATED) + ", or else "
                        + Digits.percent(USUAL));
    }

    static MeasurementErrors given(SurveyData survey, double error) {
        return new MeasurementErrors(
                each(survey, o -> error), "given", Digits.percent(error) + " on each reading, as given");
    }

    private static MeasurementErrors reciprocal(SurveyData survey, List<ReciprocalPair> pairs, ErrorModel model) {
        double[] errors = each(
                survey,
                o -> Math.max(
                        Math.max(model.deviation(o.resistance()) / Math.abs(o.resistance()), USUAL),
                        o.hasStatedError() ? o.relativeError() : 0));
        List<ReciprocalPair> apart = pairs.stream().filter(model::isOutlier).toList();
        for (ReciprocalPair pair : apart) {
            pair.rows().forEach(row -> errors[row] = Math.max(errors[row], pair.error() / 2));
        }
        return new MeasurementErrors(
                errors,
                "reciprocals",
                model + " from " + pairs.size() + " reciprocal pairs, but at least " + Digits.percent(USUAL)
                        + (count(survey, Observation::hasStatedError) > 0 ? " and the file's own" : "")
                        + (apart.isEmpty()
                                ? ""
                                : "; " + apart.size() + " pairs that disagree get at least half their difference"));
    }

    /** Stated errors that mostly lie below the least one are those of stacks or reciprocals under another name. */
    private static MeasurementErrors own(SurveyData survey) {
        long stated = count(survey, Observation::hasStatedError);
        double floor = 2 * count(survey, o -> o.hasStatedError() && o.relativeError() < 0.9 * LEAST_STATED) > stated
                ? USUAL
                : LEAST_STATED;
        double[] errors = each(survey, o -> o.hasStatedError() ? Math.max(o.relativeError(), floor) : usual(o));
        String usual = Digits.percent(USUAL)
                + (count(survey, o -> o.stackError() >= 0) > 0 ? ", or the stack error where that is larger" : "");
        if (stated == 0) {
            return new MeasurementErrors(
                    errors, "default", usual + " (the default, for want of reciprocals or stated errors)");
        }
        long raised = count(survey, o -> o.hasStatedError() && o.relativeError() < floor);
        return new MeasurementErrors(
                errors,
                "file",
                "the file's own for " + stated + " readings, " + Digits.percent(Vectors.median(errors))
                        + " in the median"
                        + (raised == 0 ? "" : "; " + raised + " are raised to " + Digits.percent(floor))
                        + (floor == USUAL
                                ? ", as most are too small to cover positions and contacts (--error sets others)"
                                : "")
                        + (count(survey, o -> o.isUsable() && !o.hasStatedError()) > 0
                                ? "; for the rest " + usual
                                : ""));
    }

    private static double usual(Observation o) {
        return o.stackError() > USUAL ? o.stackError() : USUAL;
    }

    private static double[] each(SurveyData survey, ToDoubleFunction<Observation> error) {
        return survey.observations().stream().mapToDouble(error).toArray();
    }

    private static long count(SurveyData survey, Predicate<Observation> test) {
        return survey.observations().stream().filter(test).count();
    }
}
