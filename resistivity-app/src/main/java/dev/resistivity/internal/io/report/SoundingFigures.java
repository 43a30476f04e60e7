package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.earth.LayeredEarth;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.DataFit;
import dev.resistivity.internal.domain.result.Recovered;
import dev.resistivity.internal.domain.survey.PlottingPoints;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.io.plot.Chart;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.plot.Scale;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** A sounding's curve, and its layers among those that fit as well. */
public final class SoundingFigures {
    private static final int HEIGHT = 320;
    private static final String PALE = "#c3cbd2";

    private SoundingFigures() {}

    public static List<Figure> of(Recovered model) {
        double[] all = model.equivalents().stream()
                .flatMapToDouble(earth -> Arrays.stream(earth.resistivities()))
                .toArray();
        Scale down = depths(model);
        Chart chart = new Chart(Scale.logAround("ρ (Ω m)", all), down, Chart.NARROW, HEIGHT).gridLines();
        model.equivalents().forEach(earth -> steps(chart, earth, down, PALE));
        steps(chart, model.equivalents().get(0), down, Chart.INK);
        String caption = "Grey models fit the data as well. The last layer has no bottom.";
        return List.of(curve(model), chart.figure("layers", "Layers", caption));
    }

    /** Any value per cell against depth. */
    static Figure profile(Recovered model, String name, double[] values, Scale like) {
        double[] ends = {like.from(), like.to()};
        Scale across = like.log()
                ? Scale.logAround(like.title(), values, ends)
                : Scale.linearAround(like.title(), values, ends);
        Scale down = depths(model);
        Chart chart = new Chart(across, down, Chart.NARROW, HEIGHT).gridLines();
        steps(chart, LayeredEarth.of(model.cells(), values), down, Chart.INK);
        return chart.figure(name, like.title() + " of the layers", "");
    }

    private static Scale depths(Recovered model) {
        double[] z = model.cells().z();
        return new Scale("Depth (m)", -2 * z[0], -z[z.length - 2] / (z.length > 12 ? 1.5 : 5), true);
    }

    private static void steps(Chart chart, LayeredEarth earth, Scale down, String colour) {
        double[] values = new double[2 * earth.count()];
        double[] depths = new double[values.length];
        Arrays.setAll(values, i -> earth.resistivities()[i / 2]);
        Arrays.setAll(
                depths,
                i -> i == depths.length - 1
                        ? down.from()
                        : Math.max(down.to(), Math.min(earth.top((i + 1) / 2), down.from())));
        chart.line(values, depths, colour);
    }

    private static Figure curve(Recovered model) {
        DataFit fit = model.fit();
        Model site = model.result().model();
        PlottingPoints points =
                new PlottingPoints(new SurveyLayout(site.survey(), site.earth().terrain()));
        boolean isSymmetric = fit.rows().allMatch(row -> halfSpread(site.survey(), row) > 0);
        IntToDoubleFunction along = row -> isSymmetric ? halfSpread(site.survey(), row) : points.depth(row);
        IntToDoubleFunction factor = row -> model.result().readings().get(row).factor();
        IntToDoubleFunction observed = row -> factor.applyAsDouble(row) * fit.observed()[row];
        int[] rows = fit.rows()
                .boxed()
                .sorted(Comparator.comparingDouble(along::applyAsDouble))
                .mapToInt(row -> row)
                .toArray();
        double[] x = Arrays.stream(rows).mapToDouble(along).toArray();
        double[] predicted = Arrays.stream(rows)
                .mapToDouble(row -> factor.applyAsDouble(row) * fit.predicted()[row])
                .toArray();
        Chart chart = new Chart(
                        Scale.logAround(isSymmetric ? "AB/2 (m)" : "Median depth of investigation (m)", x),
                        Scale.logAround(
                                "ρa (Ω m)",
                                predicted,
                                fit.rows().mapToDouble(observed).toArray()),
                        Chart.NARROW,
                        HEIGHT)
                .gridLines()
                .line(x, predicted, Chart.INK);
        return FitFigures.marked(chart, fit, along, observed)
                .figure("sounding-fit", "Sounding curve", "Dots are observed, and the line is the model's.");
    }

    /** AB/2 if M and N lie between A and B, and else 0. */
    private static double halfSpread(SurveyData survey, int row) {
        Reading r = survey.readings().get(row);
        if (r.electrodes().count() < 4) {
            return 0;
        }
        Point a = survey.electrode(r.a());
        Point b = survey.electrode(r.b());
        Point middle = a.plus(0.5, b.minus(a));
        double half = a.distance(b) / 2;
        return survey.electrode(r.m()).distance(middle) < half
                        && survey.electrode(r.n()).distance(middle) < half
                ? half
                : 0;
    }
}
