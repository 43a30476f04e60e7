package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.result.Recovered;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.io.plot.Colours;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.plot.Scale;
import dev.resistivity.solver.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The pictures of what an inversion recovers in its cells. */
public final class InversionFigures {
    private static final int MOST_PLANS = 5;

    /** Changes are drawn on a scale of at least this factor either way, so that noise does not look like one. */
    private static final double LEAST_RATIO = 1.2;

    private InversionFigures() {}

    /** The section under a line, or plans through layers of cells spread over the depth. */
    public static List<Figure> slices(Result result) {
        return cuts(Slices.ofResistivity(result.volume(), layout(result)), result, "model");
    }

    /** The chargeability or phase, and how it fits. */
    public static List<Figure> ip(Recovered model, Recovered.Ip ip) {
        String name = ip.kind().isPhase() ? "phase" : "chargeability";
        String title = (ip.kind().isPhase() ? "Phase" : "M") + " (" + ip.kind().unit() + ")";
        double[] range = span(seen(model, ip.values()));
        Colours colours = Colours.linear(title, Math.min(range[0], 0), Math.max(range[1], 0));
        List<Figure> figures = new ArrayList<>(cuts(model, name, ip.values(), colours, "model"));
        figures.add(FitFigures.ip(ip, title));
        return figures;
    }

    /** Each later survey's resistivity over the first's, on one scale. */
    public static List<Figure> ratios(List<Recovered> later, List<String> names) {
        double[] range = span(later.stream()
                .flatMapToDouble(model -> seen(model, model.ratio().orElseThrow())));
        double limit = Math.max(LEAST_RATIO, Math.max(1 / range[0], range[1]));
        Colours colours = new Colours(new Scale("ρ / first ρ", 1 / limit, limit, true), true);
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

    /** The values of the cells that are not among the worst covered fifth. */
    private static DoubleStream seen(Recovered model, double[] values) {
        double least = Arrays.stream(model.coverage()).sorted().toArray()[values.length / 5];
        return IntStream.range(0, values.length)
                .filter(cell -> model.coverage()[cell] >= least)
                .mapToDouble(cell -> values[cell]);
    }

    /** Without the outermost 0.5 % at each end. */
    private static double[] span(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return new double[] {sorted[sorted.length / 200], sorted[sorted.length - 1 - sorted.length / 200]};
    }

    private static SurveyLayout layout(Result result) {
        return new SurveyLayout(result.model().survey(), result.model().earth().terrain());
    }

    private static List<Figure> cuts(Recovered model, String name, double[] values, Colours colours, String which) {
        Result result = model.result();
        return model.isLayered()
                ? List.of(SoundingFigures.profile(model, name + "-" + which, values, colours.scale()))
                : cuts(new Slices(result.volume(), layout(result), name, values, colours), result, which);
    }

    private static List<Figure> cuts(Slices slices, Result result, String which) {
        SurveyLayout layout = layout(result);
        if (layout.isLine()) {
            return List.of(slices.section(which, layout.axis()));
        }
        Grid grid = result.volume().grid();
        int layers = grid.cells(2);
        int plans = Math.min(layers, MOST_PLANS);
        List<Figure> figures = new ArrayList<>();
        for (int plan = 0; plan < plans; plan++) {
            int k = layers - 1 - plan * layers / plans;
            double depth = grid.coordinate(2, layers) - grid.coordinate(2, k) - grid.width(2, k) / 2;
            figures.add(slices.plan(which + "-plan" + (plan + 1), depth));
        }
        return figures;
    }
}
