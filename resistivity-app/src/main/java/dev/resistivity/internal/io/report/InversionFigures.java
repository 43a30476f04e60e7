package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.result.Recovered;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.survey.PlottingPoints;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.io.plot.Colours;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.solver.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The pictures of what an inversion recovers in its cells. */
public final class InversionFigures {
    private static final int MOST_PLANS = 5;

    /** Changes are drawn on a scale of at least this factor either way, so that noise does not look like one. */
    private static final double LEAST_RATIO = 1.2;

    /** A recovered model's values may lie so far from their quartiles before the colours end. */
    private static final double FENCE = 10;

    private InversionFigures() {}

    /** The section under a line; or else sections, and plans through layers of cells spread over the depth. */
    public static List<Figure> slices(Result result) {
        Slices slices = slicesOf(result);
        double[] values = result.volume().resistivity();
        double[] seen = seen(slices, values).toArray();
        double[] range = Shading.fenced(span(Arrays.stream(seen)), seen, FENCE);
        Colours colours = Shading.resistivities(
                Property.RESISTIVITY, range, result.model().figures());
        return cuts(slices, new Property("resistivity", values, Optional.empty(), colours), result, "model");
    }

    /** The chargeability or phase, and how it fits. */
    public static List<Figure> ip(Recovered model, Recovered.Ip ip) {
        String name = ip.kind().isPhase() ? "phase" : "chargeability";
        String title = (ip.kind().isPhase() ? "Phase" : "M") + " (" + ip.kind().unit() + ")";
        double[] range = span(seen(slicesOf(model.result()), ip.values()));
        Colours colours = Shading.fromZero(title, range, model.result().model().figures());
        List<Figure> figures = new ArrayList<>(cuts(model, name, ip.values(), colours, "model"));
        figures.add(FitFigures.ip(ip, title));
        return figures;
    }

    /** Each later survey's resistivity over the first's, on one scale. */
    public static List<Figure> ratios(List<Recovered> later, List<String> names) {
        double[] range = span(later.stream()
                .flatMapToDouble(
                        model -> seen(slicesOf(model.result()), model.ratio().orElseThrow())));
        double limit = Math.max(LEAST_RATIO, Math.max(1 / range[0], range[1]));
        Colours colours = Colours.aboutOne("ρ / first ρ", limit);
        List<Figure> figures = new ArrayList<>();
        for (int step = 0; step < later.size(); step++) {
            Recovered model = later.get(step);
            for (Figure cut : cuts(
                    model,
                    "ratio",
                    model.ratio().orElseThrow(),
                    colours,
                    later.size() == 1 ? "model" : "step-" + (step + 1))) {
                figures.add(new Figure(
                        cut.name(), names.get(step) + " over the first survey. " + cut.caption(), cut.svg()));
            }
        }
        return figures;
    }

    /** The values of the cells that do not fade. */
    private static DoubleStream seen(Slices slices, double[] values) {
        return IntStream.range(0, values.length)
                .filter(cell ->
                        slices.fading().map(fading -> fading.isSeen(cell)).orElse(true))
                .mapToDouble(cell -> values[cell]);
    }

    /** Without the outermost 0.5 % at each end. */
    private static double[] span(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return new double[] {sorted[sorted.length / 200], sorted[sorted.length - 1 - sorted.length / 200]};
    }

    private static Slices slicesOf(Result result) {
        return new Slices(
                result,
                PlottingPoints.forPictures(new SurveyLayout(
                        result.model().survey(), result.model().earth().terrain())));
    }

    private static List<Figure> cuts(Recovered model, String name, double[] values, Colours colours, String which) {
        Result result = model.result();
        return model.isLayered()
                ? List.of(SoundingFigures.profile(model, name + "-" + which, values, colours.scale()))
                : cuts(slicesOf(result), new Property(name, values, Optional.empty(), colours), result, which);
    }

    private static List<Figure> cuts(Slices slices, Property property, Result result, String which) {
        List<Cuts.Section> sections = slices.cuts().sections();
        List<Figure> figures = new ArrayList<>();
        for (Cuts.Section cut : sections) {
            boolean isMain = cut.name().equals("section");
            figures.add(slices.section(property, isMain ? which : which + "-" + cut.name(), cut));
        }
        Grid grid = result.volume().grid();
        double top = grid.coordinate(2, grid.cells(2));
        double[] depths = IntStream.range(0, grid.cells(2))
                .mapToDouble(k -> top - grid.coordinate(2, k) - grid.width(2, k) / 2)
                .filter(depth -> depth <= slices.cuts().depth())
                .sorted()
                .toArray();
        int plans = slices.isLine() ? 0 : Math.min(depths.length, MOST_PLANS);
        for (int plan = 0; plan < plans; plan++) {
            figures.add(slices.plan(property, which + "-plan" + (plan + 1), depths[plan * depths.length / plans]));
        }
        return figures;
    }
}
