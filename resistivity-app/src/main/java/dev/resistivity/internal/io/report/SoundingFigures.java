package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.earth.LayeredEarth;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.FigureStyle;
import dev.resistivity.internal.domain.result.Recovered;
import dev.resistivity.internal.io.plot.Chart;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.plot.Scale;
import java.util.Arrays;
import java.util.List;

/** A sounding's layers, among those that fit as well. */
public final class SoundingFigures {
    private static final int HEIGHT = 320;
    private static final String PALE = "#c3cbd2";

    private SoundingFigures() {}

    public static List<Figure> of(Recovered model) {
        double[] all = model.equivalents().stream()
                .flatMapToDouble(earth -> Arrays.stream(earth.resistivities()))
                .toArray();
        Scale down = depths(model);
        Chart chart = new Chart(Scale.logAround("ρ (Ω m)", all), down, Chart.WIDE, HEIGHT).gridLines();
        FigureStyle style = model.result().model().figures();
        style.outlines()
                .ifPresent(truth -> truth.layers().forEach(layer -> {
                    Point site = model.result().model().survey().electrode(1);
                    double depth = (layer.followsGround() ? 0 : truth.terrain().elevation(site.x(), site.y()))
                            - layer.above().bounds().low().z();
                    if (depth > down.to() && depth < down.from()) {
                        chart.level(depth, "true boundary");
                    }
                }));
        model.equivalents().forEach(earth -> steps(chart, earth, down, PALE));
        steps(chart, model.equivalents().get(0), down, Chart.INK);
        String caption = "Grey models fit the data as well. The last layer has no bottom.";
        return List.of(chart.figure("layers", Slices.title(style, "layers"), caption));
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
        double bottom = model.result().model().figures().maxDepth().orElse(-2 * z[0]);
        double top = -z[z.length - 2] / (z.length > 12 ? 1.5 : 5);
        return new Scale("Depth (m)", bottom, Math.min(top, bottom / 3), true);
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
}
