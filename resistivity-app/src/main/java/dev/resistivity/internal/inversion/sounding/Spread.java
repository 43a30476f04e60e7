package dev.resistivity.internal.inversion.sounding;

import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.survey.PlottingPoints;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.forward.Suitability;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Where a survey's readings look.
 *
 * @param centre the place of its shortest arrays
 * @param depths per reading, the median depth of investigation, m; NaN for one that is not sound
 * @param isSounding whether they look ever deeper under that one place, and so say nothing of changes along the ground
 */
public record Spread(Point centre, double[] depths, boolean isSounding, boolean isOnTheGround) {
    /** In its depths, how far a reading may lie from the centre. An offset Wenner array lies one depth off. */
    private static final double OFF_CENTRE = 1.1;

    public static Spread of(Model model) {
        SurveyData survey = model.survey();
        SurveyLayout layout = new SurveyLayout(survey, model.earth().terrain());
        PlottingPoints points = new PlottingPoints(layout);
        double[] depths = new double[survey.readings().size()];
        Arrays.setAll(depths, row -> model.canSimulate(survey.readings().get(row)) ? points.depth(row) : Double.NaN);
        int[] rows =
                IntStream.range(0, depths.length).filter(row -> depths[row] > 0).toArray();
        boolean isOnTheGround = layout.deepest() <= 0.01 * layout.spacing()
                && Suitability.needsTetrahedra(model.earth()).isEmpty();
        if (rows.length == 0) {
            return new Spread(survey.electrode(1), depths, false, isOnTheGround);
        }
        var range = Arrays.stream(rows).mapToDouble(row -> depths[row]).summaryStatistics();
        Bounds shortest = Bounds.around(Arrays.stream(rows)
                .filter(row -> depths[row] <= 1.01 * range.getMin())
                .mapToObj(points::point)
                .toList());
        Point centre = shortest.low().plus(0.5, shortest.high().minus(shortest.low()));
        Point receiver = receiver(survey, rows[0]);
        boolean staysPut =
                Arrays.stream(rows).allMatch(row -> apart(points.point(row), centre) <= OFF_CENTRE * depths[row]);
        boolean sharesReceiver =
                Arrays.stream(rows).allMatch(row -> apart(receiver(survey, row), receiver) <= 0.1 * depths[row]);
        boolean deepens = rows.length >= 3 && range.getMax() >= 2 * range.getMin();
        return new Spread(
                sharesReceiver ? receiver : centre,
                depths,
                isOnTheGround && deepens && (staysPut || sharesReceiver),
                isOnTheGround);
    }

    private static Point receiver(SurveyData survey, int row) {
        Reading r = survey.readings().get(row);
        Point m = survey.electrode(r.m() == 0 ? r.n() : r.m());
        return m.plus(0.5, survey.electrode(r.n() == 0 ? r.m() : r.n()).minus(m));
    }

    private static double apart(Point p, Point q) {
        return Math.hypot(p.x() - q.x(), p.y() - q.y());
    }

    double shallowest() {
        return Arrays.stream(depths).filter(depth -> depth > 0).min().orElse(1);
    }

    double deepest() {
        return Arrays.stream(depths).filter(depth -> depth > 0).max().orElse(1);
    }

    /** A column of cells under the centre, between interfaces at these increasing depths. */
    ParameterCells column(double[] interfaces) {
        double reach = 3 * deepest();
        double last = interfaces.length == 0 ? 0 : interfaces[interfaces.length - 1];
        double bottom = Math.max(1.25 * last, deepest());
        return new ParameterCells(
                Frame.MAP,
                new double[] {centre.x() - reach, centre.x() + reach},
                new double[] {centre.y() - reach, centre.y() + reach},
                DoubleStream.concat(Arrays.stream(interfaces), DoubleStream.of(0, bottom))
                        .map(depth -> 0.0 - depth)
                        .sorted()
                        .toArray(),
                true);
    }
}
