package dev.resistivity.internal.domain.survey.quality;

import dev.resistivity.internal.domain.survey.IpValue;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.SurveyData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A survey after its filters: which readings go and why, and the pairs and errors of the rest. */
public final class Cleaning {
    private final SurveyData measured;
    private final SurveyData flagged;
    private final double[] factors;
    private final Filters filters;
    private final List<ReciprocalPair> pairs;

    private final double[] reciprocalErrors;
    private final List<String> notes = new ArrayList<>();
    private Optional<ErrorModel> errorModel = Optional.empty();
    private boolean isFitted;

    /** The factors are the geometric ones, m. The array is not copied. */
    public Cleaning(SurveyData survey, double[] factors, Filters filters) {
        this.measured = survey;
        this.factors = factors;
        this.filters = filters;
        List<Observation> values = new ArrayList<>(survey.observations());
        for (int i = 0; i < values.size(); i++) {
            Observation seen = values.get(i);
            String reason =
                    seen.flag().isEmpty() ? filters.reason(survey.readings().get(i), seen, factors[i]) : "";
            if (!reason.isEmpty()) {
                values.set(i, seen.flagged(reason));
            }
        }
        // The model is fitted before the cut on reciprocal error, which would make the errors look smaller.
        pairs = ReciprocalPair.in(survey.with(values));

        reciprocalErrors = new double[values.size()];
        Arrays.fill(reciprocalErrors, Double.NaN);
        for (ReciprocalPair pair : pairs) {
            for (int row : pair.rows()) {
                reciprocalErrors[row] = pair.error();
                if (pair.error() > filters.maxReciprocalError()) {
                    values.set(row, values.get(row).flagged(Filters.RECIPROCAL));
                }
            }
        }
        flagged = survey.with(values);
        noteIdle(filters.maxReciprocalError(), pairs::isEmpty, "reciprocal");
        noteIdle(filters.maxStackError(), () -> lacks(Observation::stackError), "stack error");
        noteIdle(filters.minVoltage(), () -> lacks(Observation::voltage), "voltage");
        count(this::isFiltered)
                .forEach(
                        (reason, count) -> notes.add(count + " of " + values.size() + " readings left out: " + reason));
    }

    /** Every reading, with the reason as its flag if it is left out. */
    public SurveyData flagged() {
        return flagged;
    }

    /** The pairs whose readings pass the other filters, whatever their reciprocal error. */
    public List<ReciprocalPair> pairs() {
        return pairs;
    }

    /** Fitted at the first call, since most commands never ask. */
    public synchronized Optional<ErrorModel> errorModel() {
        if (!isFitted) {
            errorModel = ErrorModel.fittedTo(pairs);
            isFitted = true;
        }
        return errorModel;
    }

    public double factor(int row) {
        return factors[row];
    }

    public double apparentResistivity(int row) {
        return factors[row] * flagged.observations().get(row).resistance();
    }

    /** NaN for a reading without a reciprocal. */
    public double reciprocalError(int row) {
        return reciprocalErrors[row];
    }

    public Filters filters() {
        return filters;
    }

    /** Why a reading is left out, or the empty string. */
    public String reason(int row) {
        return flagged.observations().get(row).flag();
    }

    /** How many readings are left out for each reason, the file's own flaws among them. */
    public Map<String, Integer> leftOut() {
        return count(row -> !reason(row).isEmpty());
    }

    /** What the filters did. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** The survey without the readings that a filter rejects. Those that the file itself flags keep their rows. */
    public SurveyData filtered() {
        return rows(flagged.observations(), row -> !isFiltered(row));
    }

    /**
     * The readings that are kept, each pair as one in the place of its first, with the model's errors. A pair that
     * the model cannot explain gets half its difference, so that averaging hides no bad pair.
     *
     * @param withFlagged whether the readings that are left out keep their rows
     */
    public SurveyData averaged(boolean withFlagged) {
        List<Observation> values = new ArrayList<>(flagged.observations());
        BitSet merged = new BitSet();
        List<ReciprocalPair> kept = pairs.stream()
                .filter(pair -> reason(pair.rows().get(0)).isEmpty())
                .toList();
        for (ReciprocalPair pair : kept) {
            values.set(pair.rows().get(0), mean(pair));
            pair.rows().stream().skip(1).forEach(merged::set);
        }
        if (errorModel().isPresent()) {
            values = new ArrayList<>(
                    errorModel.get().appliedTo(flagged.with(values)).observations());
        }
        for (ReciprocalPair pair : kept) {
            Observation mean = values.get(pair.rows().get(0));
            double half = pair.difference() / 2 / Math.abs(pair.mean());
            boolean unexplained = errorModel.map(model -> model.isOutlier(pair)).orElse(half > mean.relativeError());
            if (unexplained && Double.isFinite(half)) {
                values.set(pair.rows().get(0), mean.withError(half));
            }
        }
        return rows(values, row -> reason(row).isEmpty() ? !merged.get(row) : withFlagged);
    }

    /** The stack error and the voltage are the pair's worst, so that a later filter finds them. */
    private Observation mean(ReciprocalPair pair) {
        List<Observation> all =
                pair.rows().stream().map(flagged.observations()::get).toList();
        IpValue ip = all.stream()
                .map(Observation::ip)
                .filter(IpValue::isPresent)
                .findFirst()
                .map(first -> new IpValue(
                        first.kind(),
                        known(all, o -> o.ip().value()).average().orElseThrow(),
                        known(all, o -> o.ip().error()).max().orElse(Double.NaN)))
                .orElse(IpValue.NONE);
        return new Observation(
                pair.mean(),
                known(all, Observation::relativeError).max().orElse(Double.NaN),
                all.get(0).flag(),
                known(all, Observation::stackError).max().orElse(Double.NaN),
                Math.copySign(known(all, o -> Math.abs(o.voltage())).min().orElse(Double.NaN), pair.mean()),
                ip);
    }

    private static DoubleStream known(List<Observation> values, ToDoubleFunction<Observation> quantity) {
        return values.stream().mapToDouble(quantity).filter(value -> !Double.isNaN(value));
    }

    private boolean lacks(ToDoubleFunction<Observation> quantity) {
        return known(measured.observations(), quantity).findAny().isEmpty();
    }

    private void noteIdle(double limit, BooleanSupplier lacking, String quantity) {
        if (!Double.isNaN(limit) && lacking.getAsBoolean()) {
            notes.add("warning: no reading has a " + quantity + ", so that filter leaves none out");
        }
    }

    private boolean isFiltered(int row) {
        return !reason(row).equals(measured.observations().get(row).flag());
    }

    private Map<String, Integer> count(IntPredicate counted) {
        Map<String, Integer> counts = new TreeMap<>();
        IntStream.range(0, factors.length).filter(counted).forEach(row -> counts.merge(reason(row), 1, Integer::sum));
        return counts;
    }

    private SurveyData rows(List<Observation> values, IntPredicate kept) {
        List<Integer> rows =
                IntStream.range(0, factors.length).filter(kept).boxed().toList();
        return new SurveyData(
                flagged.electrodes(),
                rows.stream().map(flagged.readings()::get).toList(),
                rows.stream().map(values::get).toList());
    }
}
