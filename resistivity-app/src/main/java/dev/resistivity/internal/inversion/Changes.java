package dev.resistivity.internal.inversion;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.Constraints;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.DataFit;
import dev.resistivity.internal.domain.result.Recovered;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.inversion.fitting.CrossValidation;
import dev.resistivity.internal.inversion.fitting.InverseProblem;
import dev.resistivity.internal.inversion.fitting.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A later survey as changes from the first (LaBrecque and Yang 2001). Each prediction is multiplied by what the first
 * survey measured over what its model predicts, so an error that both surveys share cancels, as does the mesh's.
 */
public final class Changes {
    private static final String UNMATCHED = "not-in-first";

    /** In spacings, the farthest that an electrode may lie from one of the first survey and be the same. */
    private static final double SAME_PLACE = 0.1;

    private Changes() {}

    /**
     * A later survey on the first one's ground, with its electrodes at the first one's where they stand there. Empty if
     * most of them lie outside the first survey.
     */
    public static Optional<SurveyData> placedLike(Model first, Model later) {
        Terrain ground = first.earth().terrain();
        SurveyLayout layout = new SurveyLayout(first.survey(), ground);
        double near = SAME_PLACE * layout.spacing();
        Bounds site = layout.bounds(layout.axis());
        Point middle = site.low().plus(0.5, site.high().minus(site.low()));
        long within = later.survey().electrodes().stream()
                .map(p -> layout.axis().toLocal(p).minus(middle))
                .filter(p -> Math.abs(p.x()) <= site.extent(0) / 2 + layout.spacing()
                        && Math.abs(p.y()) <= site.extent(1) / 2 + layout.spacing())
                .count();
        if (2 * within < later.survey().electrodes().size()) {
            return Optional.empty();
        }
        List<Point> placed = new ArrayList<>();
        for (Point p : later.survey().electrodes()) {
            double depth = later.earth().terrain().elevation(p.x(), p.y()) - p.z();
            Point own = p.with(2, ground.elevation(p.x(), p.y()) - depth);
            placed.add(first.survey().electrodes().stream()
                    .filter(q -> q.distance(own) <= near)
                    .min(Comparator.comparingDouble(own::distance))
                    .orElse(own));
        }
        return Optional.of(
                new SurveyData(placed, later.survey().readings(), later.survey().observations()));
    }

    /** Per reading of a later survey, the first of these rows of the first survey with its electrodes, or −1. */
    private static int[] matches(SurveyData first, IntStream rows, SurveyData later) {
        Map<List<Set<Point>>, Integer> arrays = new HashMap<>();
        int[] candidates = rows.toArray();
        for (int row : candidates) {
            arrays.putIfAbsent(dipoles(first, first.readings().get(row)), row);
        }
        for (int row : candidates) {
            List<Set<Point>> own = dipoles(first, first.readings().get(row));
            arrays.putIfAbsent(List.of(own.get(1), own.get(0)), row);
        }
        return later.readings().stream()
                .mapToInt(reading -> arrays.getOrDefault(dipoles(later, reading), -1))
                .toArray();
    }

    private static List<Set<Point>> dipoles(SurveyData survey, Reading r) {
        return Stream.of(IntStream.of(r.a(), r.b()), IntStream.of(r.m(), r.n()))
                .map(ends -> ends.filter(e -> e > 0).mapToObj(survey::electrode).collect(Collectors.toSet()))
                .toList();
    }

    /**
     * The later data as changes, with the errors of the changes. A reading that the first survey lacks, or has as an
     * outlier, is left out, as its own error would pass for a change. If that is most of them, all count as they stand.
     */
    static Data of(Data later, Recovered first, Predictor predictor, Unknowns unknowns, OptionalDouble given) {
        DataFit before = first.fit();
        int[] matches = matches(first.result().model().survey(), before.inliers(), later.survey());
        long matched =
                Arrays.stream(later.rows()).filter(row -> matches[row] >= 0).count();
        MeasurementErrors own = later.errors();
        if (2 * matched < later.rows().length) {
            return later.with(new MeasurementErrors(
                    own.relative(),
                    own.source(),
                    own.words() + "; the first survey has only " + matched
                            + " of the readings, so common errors do not cancel"));
        }
        double[] start = first.state().unknowns();
        double[] predicted = predictor.resistances(start);
        double[] corrections = new double[matches.length];
        double[] both = new double[matches.length];
        for (int row = 0; row < matches.length; row++) {
            boolean isNew = matches[row] < 0;
            corrections[row] = isNew ? Double.NaN : Math.abs(before.observed()[matches[row]] / predicted[row]);
            both[row] = isNew ? Double.NaN : Math.hypot(before.errors()[matches[row]], own.relative()[row]);
        }
        Data changes = later.corrected(corrections, UNMATCHED);
        if (given.isPresent()) {
            return changes.with(MeasurementErrors.given(later.survey(), given.getAsDouble()));
        }
        InverseProblem.Fit fit = predictor
                .fitting(changes.with(new MeasurementErrors(both, "", "")))
                .at(start);
        int[] rows = changes.rows();
        double[] shares = CrossValidation.of(
                fit.derivative().get(),
                unknowns.smoothness(Constraints.Norm.SMOOTH),
                fit.residuals(),
                Data.signals(later.survey(), rows));
        double[] errors = both.clone();
        for (int i = 0; i < rows.length; i++) {
            errors[rows[i]] =
                    Math.min(both[rows[i]], Math.max(shares[i] * both[rows[i]], MeasurementErrors.LEAST_STATED));
        }
        return changes.with(new MeasurementErrors(
                errors,
                "estimated",
                Digits.percent(Vectors.median(Vectors.at(errors, rows)))
                        + " on the median change: the scatter that no smooth change explains, between "
                        + Digits.percent(MeasurementErrors.LEAST_STATED) + " and the two surveys' own errors"));
    }
}
