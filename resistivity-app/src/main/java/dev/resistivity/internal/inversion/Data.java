package dev.resistivity.internal.inversion;

import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.SurveyData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The measurements to fit, with their errors. A residual is the difference in asinh(R / s) over the relative error, with
 * s a twentieth of the measurement. Near a fit that is the difference in ln |R|; but it stays finite where a prediction
 * passes through zero, and never takes the wrong sign for a fit.
 */
public final class Data {
    public static final double DEFAULT_ERROR = 0.03;

    /** Instruments report the scatter of their stacks, often 0, which says nothing of positions or of the model. */
    public static final double LEAST_FILE_ERROR = 0.01;

    private static final double LINEAR_BELOW = 0.05;

    private final SurveyData survey;
    private final double[] observed;
    private final double[] errors;
    private final double[] factors;
    private final List<String> flags = new ArrayList<>();
    private final int[] used;

    /** {@code factors} are the geometric ones, and {@code error} wins over the file's errors. */
    public Data(SurveyData survey, double[] factors, OptionalDouble error) {
        this.survey = survey;
        this.factors = factors.clone();
        observed = survey.observed();
        errors = errors(survey, error);
        for (Observation observation : survey.observations()) {
            String flaw = observation.flag();
            flags.add(flaw.isEmpty() ? flaw(observed[flags.size()], factors[flags.size()]) : flaw);
        }
        used = IntStream.range(0, observed.length)
                .filter(row -> flags.get(row).isEmpty())
                .toArray();
    }

    /** Per reading, the relative error: the one given, or else the file's, or else the default. */
    public static double[] errors(SurveyData survey, OptionalDouble error) {
        return survey.observations().stream()
                .mapToDouble(Observation::relativeError)
                .map(own -> error.orElse(Double.isFinite(own) ? Math.max(own, LEAST_FILE_ERROR) : DEFAULT_ERROR))
                .toArray();
    }

    private static String flaw(double resistance, double factor) {
        if (!Double.isFinite(resistance)) {
            return "no-value";
        } else if (resistance == 0) {
            return "zero-value";
        } else if (Double.isNaN(factor)) {
            return "no-factor";
        }
        return resistance * factor < 0 ? "negative-rhoa" : "";
    }

    /** Per reading of the survey, why it is left out, or the empty string. */
    public List<String> flags() {
        return List.copyOf(flags);
    }

    /** The survey with those reasons as its flags. */
    public SurveyData flagged() {
        List<Observation> observations = new ArrayList<>();
        for (String flaw : flags) {
            observations.add(
                    survey.observations().get(observations.size()).flagged(flaw.isEmpty() ? "" : flaw + " left-out"));
        }
        return new SurveyData(survey.electrodes(), survey.readings(), observations);
    }

    /** How many readings are fitted. */
    public int count() {
        return used.length;
    }

    /** Their places in the survey. */
    public int[] rows() {
        return used.clone();
    }

    public double medianApparentResistivity() {
        double[] sorted = Arrays.stream(used)
                .mapToDouble(row -> observed[row] * factors[row])
                .sorted()
                .toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Observed minus predicted in units of the error, per fitted reading, from the whole survey's resistances. */
    public double[] residuals(double[] predicted) {
        return Arrays.stream(used)
                .mapToDouble(row -> (asinh(1 / LINEAR_BELOW) - asinh(predicted[row] / (LINEAR_BELOW * observed[row])))
                        / errors[row])
                .toArray();
    }

    private static double asinh(double x) {
        return Math.copySign(Math.log(Math.abs(x) + Math.hypot(x, 1)), x);
    }

    /** Per fitted reading, how fast its residual falls as the predicted resistance rises. */
    double[] slopes(double[] predicted) {
        return Arrays.stream(used)
                .mapToDouble(row -> Math.signum(observed[row])
                        / (Math.hypot(predicted[row], LINEAR_BELOW * observed[row]) * errors[row]))
                .toArray();
    }

    /** The root mean square of predicted / observed − 1. */
    public double rmsMisfit(double[] predicted) {
        return Vectors.rms(Arrays.stream(used)
                .mapToDouble(row -> predicted[row] / observed[row] - 1)
                .toArray());
    }
}
