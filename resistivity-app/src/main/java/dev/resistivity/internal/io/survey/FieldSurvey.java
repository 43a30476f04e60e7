package dev.resistivity.internal.io.survey;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.survey.HalfSpace;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.domain.survey.quality.Cleaning;
import dev.resistivity.internal.io.survey.common.Doubts;
import dev.resistivity.internal.io.survey.common.Positions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A survey file as it was measured, and what the user's filters make of it. */
public record FieldSurvey(SurveyFile file, Cleaning cleaning, boolean averaged) {
    static FieldSurvey of(SurveyFile read, Path path, ReadOptions options) {
        SurveyData survey = read.survey();
        for (int number : options.filters().electrodes()) {
            if (number > survey.electrodes().size()) {
                throw new InputException("--drop-electrodes: " + path + " has no electrode " + number + ", only "
                        + survey.electrodes().size());
            }
        }
        double[] depths = Positions.depths(read);
        double[] factors = new double[survey.readings().size()];
        Arrays.setAll(
                factors,
                i -> HalfSpace.factor(read.survey(), read.survey().readings().get(i), depths));
        List<String> notes = new ArrayList<>();
        if (options.signsFromGeometry()) {
            survey = signed(survey, factors, notes);
        } else {
            Doubts.ofSigns(survey, factors).ifPresent(notes::add);
        }
        Cleaning cleaning = new Cleaning(survey, factors, options.filters());
        notes.addAll(cleaning.notes());
        int pairs = cleaning.pairs().size();
        boolean averaged = options.averaged() && pairs > 0;
        if (!(averaged && cleaning.errorModel().isPresent()) && hasOnlyStackErrors(survey)) {
            notes.add("the file's errors are the instrument's stack errors, which are usually below the true errors");
        }
        if (averaged) {
            notes.add("each of the " + pairs + " reciprocal pairs that is kept was averaged into one reading"
                    + cleaning.errorModel()
                            .map(model -> "; the errors are those fitted to the pairs, " + model)
                            .orElse("; they are too few, or agree too well, for an error model"));
        } else if (pairs > 0 && survey.isMeasured()) {
            notes.add(
                    pairs
                            + " reciprocal pairs were found; inspect shows their errors, and --average-reciprocals merges them");
        } else if (options.reciprocals().isPresent()) {
            notes.add(
                    "warning: no reading has a reciprocal in either file; pass --reversed if, and only if, the cables were turned end for end");
        }
        return new FieldSurvey(read.with(survey, notes), cleaning, averaged);
    }

    private static boolean hasOnlyStackErrors(SurveyData survey) {
        boolean any = false;
        for (Observation seen : survey.observations()) {
            if (seen.hasStatedError()) {
                return false;
            }
            any |= seen.stackError() > 0;
        }
        return any;
    }

    private static SurveyData signed(SurveyData survey, double[] factors, List<String> notes) {
        List<Observation> values = new ArrayList<>(survey.observations());
        int[] opposite = IntStream.range(0, factors.length)
                .filter(i -> values.get(i).resistance() * factors[i] < 0)
                .toArray();
        Arrays.stream(opposite).forEach(i -> values.set(i, values.get(i).negated()));
        notes.add("signs were taken from the geometric factors, which turned " + opposite.length + " of "
                + factors.length);
        return survey.with(values);
    }

    /** For a simulation or an inversion, whose tables show each reading that is left out, with its flag. */
    public SurveyFile flagged() {
        return file.with(averaged ? cleaning.averaged(true) : cleaning.flagged(), List.of());
    }

    /** For another program: without the readings that a filter rejects. */
    public SurveyFile filtered() {
        return file.with(averaged ? cleaning.averaged(false) : cleaning.filtered(), List.of());
    }
}
