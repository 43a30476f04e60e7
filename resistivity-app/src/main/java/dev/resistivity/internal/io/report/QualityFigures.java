package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.survey.quality.BadReadings;
import dev.resistivity.internal.domain.survey.quality.ErrorModel;
import dev.resistivity.internal.domain.survey.quality.Inspection;
import dev.resistivity.internal.domain.survey.quality.ReciprocalPair;
import dev.resistivity.internal.io.plot.Chart;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.plot.Scale;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The reciprocal pairs against their error model, and the bad readings by electrode. */
final class QualityFigures {
    private static final int MOST_GROUPS = 12;

    private QualityFigures() {}

    /** A pair's |R₁ − R₂| / √2 estimates the deviation σ of one reading. */
    static List<Figure> pairs(Inspection inspection) {
        List<ReciprocalPair> pairs = inspection.cleaning().pairs().stream()
                .filter(pair -> pair.difference() > 0)
                .sorted(Comparator.comparingDouble(ReciprocalPair::magnitude))
                .toList();
        if (pairs.isEmpty()) {
            return List.of();
        }
        double[][] all = points(pairs);
        Scale across = Scale.logAround("|R| (Ω)", all[0]);
        Chart chart = new Chart(across, Scale.logAround("|R₁ − R₂| / √2 (Ω)", all[1]), Chart.WIDE, 300).gridLines();
        int size = pairs.size() > 1000 ? 3 : 4;
        Optional<ErrorModel> model = inspection.errorModel();
        Map<Boolean, List<ReciprocalPair>> outlying = pairs.stream()
                .collect(Collectors.partitioningBy(
                        pair -> model.isPresent() && model.get().isOutlier(pair)));
        List<ReciprocalPair> usual = outlying.getOrDefault(false, List.of());
        double[][] inliers = points(usual);
        double[][] outliers = points(outlying.getOrDefault(true, List.of()));
        chart.dots(inliers[0], inliers[1], Chart.BLUE, size).dots(outliers[0], outliers[1], Chart.ORANGE, size);
        String caption = "Each dot is a reciprocal pair.";
        if (model.isPresent()) {
            double[] along = IntStream.rangeClosed(0, 100)
                    .mapToDouble(i -> across.value(i / 100.0))
                    .toArray();
            double[][] groups = groups(inliers);
            chart.line(along, Arrays.stream(along).map(model.get()::deviation).toArray(), Chart.INK)
                    .dots(groups[0], groups[1], "#fff", 11)
                    .dots(groups[0], groups[1], Chart.INK, 8)
                    .key(Chart.BLUE, "pairs")
                    .key(Chart.ORANGE, "outliers")
                    .key(Chart.INK, "model");
            caption += " The line is the fitted deviation of one reading, " + model.get()
                    + ". Large dots are the root mean squares of" + " groups of pairs, without the "
                    + outliers[0].length + " outliers, and should follow it.";
        }
        return List.of(chart.figure("error-model", "Reciprocal differences", caption));
    }

    private static double[][] points(List<ReciprocalPair> pairs) {
        return new double[][] {
            pairs.stream().mapToDouble(ReciprocalPair::magnitude).toArray(),
            pairs.stream().mapToDouble(pair -> pair.difference() / Math.sqrt(2)).toArray()
        };
    }

    /** Equal groups of points in order of x: each one's median x, and its root mean square of y. */
    private static double[][] groups(double[][] points) {
        int count = points[0].length;
        int groups = Math.min(MOST_GROUPS, count / ErrorModel.LEAST_PAIRS);
        double[][] means = new double[2][groups];
        for (int group = 0; group < groups; group++) {
            int from = group * count / groups;
            int to = (group + 1) * count / groups;
            means[0][group] = points[0][(from + to) / 2];
            means[1][group] =
                    Math.sqrt(Arrays.stream(points[1], from, to).map(y -> y * y).sum() / (to - from));
        }
        return means;
    }

    static Figure badByElectrode(Inspection inspection) {
        int count = inspection.survey().electrodes().size();
        double[] percent = new double[count];
        inspection.bad().shares().forEach(share -> percent[share.electrode() - 1] = 100 * share.fraction());
        double top = Math.max(1, 1.2 * Arrays.stream(percent).max().orElse(0));
        Chart chart = new Chart(
                        Scale.linear("Electrode", 0.5, Math.max(count, 12) + 0.5),
                        Scale.linear("Bad readings (%)", 0, top),
                        Chart.WIDE,
                        150)
                .gridLines()
                .bars(IntStream.rangeClosed(0, count).mapToDouble(e -> e + 0.5).toArray(), percent, Chart.ORANGE);
        for (BadReadings.Share share : inspection.worstElectrodes()) {
            chart.label(share.electrode(), 100 * share.fraction(), Integer.toString(share.electrode()));
        }
        return chart.figure(
                "bad-by-electrode",
                "Bad readings of each electrode",
                "A reading is bad if it is suspect, or left out for its values. The table lists the electrodes with the most bad"
                        + " readings beyond the survey's own rate; --drop-electrodes leaves one out.");
    }
}
