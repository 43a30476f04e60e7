package dev.resistivity.internal.domain.survey.quality;

import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What inspecting a measured survey finds.
 *
 * @param cleaned the readings that are kept, each reciprocal pair as one
 */
public record Inspection(Cleaning cleaning, Optional<ErrorModel> errorModel, BadReadings bad, SurveyData cleaned) {
    private static final int MOST_ELECTRODES = 8;

    public static Inspection of(Cleaning cleaning) {
        return new Inspection(cleaning, cleaning.errorModel(), new BadReadings(cleaning), cleaning.averaged(false));
    }

    /** Every reading, with its reason as its flag if it is left out. */
    public SurveyData survey() {
        return cleaning.flagged();
    }

    public int count() {
        return survey().readings().size();
    }

    public int leftOut() {
        return cleaning.leftOut().values().stream().mapToInt(Integer::intValue).sum();
    }

    /** How many readings fewer there are for the averaging of pairs. */
    public int merged() {
        return count() - leftOut() - cleaned.readings().size();
    }

    /** NaN without pairs. */
    public double medianReciprocalError() {
        double[] errors =
                cleaning.pairs().stream().mapToDouble(ReciprocalPair::error).toArray();
        return errors.length == 0 ? Double.NaN : SurveyLayout.median(errors);
    }

    public List<BadReadings.Share> worstElectrodes() {
        return bad.worst(MOST_ELECTRODES);
    }

    /** A value for each reading. */
    public double[] column(IntToDoubleFunction ofRow) {
        return IntStream.range(0, count()).mapToDouble(ofRow).toArray();
    }

    public double[] measured(ToDoubleFunction<Observation> quantity) {
        return survey().observations().stream().mapToDouble(quantity).toArray();
    }
}
