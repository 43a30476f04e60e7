package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.io.plot.Chart;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.plot.Scale;
import dev.resistivity.solver.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The pictures that an inversion adds to the report. */
public final class InversionFigures {
    private static final int MOST_PLANS = 5;

    private InversionFigures() {}

    /** The section under a line, or plans through layers of cells spread over the depth. */
    public static List<Figure> slices(Result result) {
        SurveyLayout layout =
                new SurveyLayout(result.model().survey(), result.model().earth().terrain());
        Slices slices = Slices.ofResistivity(result.volume(), layout);
        if (layout.isLine()) {
            return List.of(slices.section("model", layout.axis()));
        }
        Grid grid = result.volume().grid();
        int layers = grid.cells(2);
        int plans = Math.min(layers, MOST_PLANS);
        List<Figure> figures = new ArrayList<>();
        for (int plan = 0; plan < plans; plan++) {
            int k = layers - 1 - plan * layers / plans;
            double depth = grid.coordinate(2, layers) - grid.coordinate(2, k) - grid.width(2, k) / 2;
            figures.add(slices.plan("model-plan" + (plan + 1), depth));
        }
        return figures;
    }

    /** {@code chis} has the start and each iteration, and {@code afresh} is the last model's on fine grids. */
    public static Figure convergence(double[] chis, double afresh) {
        double[] numbers = IntStream.range(0, chis.length).asDoubleStream().toArray();
        double[] drawn = Arrays.stream(chis).map(chi -> Math.max(chi, 0.01)).toArray();
        double[] last = {Math.max(afresh, 0.01)};
        Scale up = Scale.logAround("χ", drawn, last, new double[] {0.8, 2});
        return new Chart(Scale.linear("Iteration", -0.3, Math.max(chis.length, 6)), up, Chart.NARROW, 220)
                .gridLines()
                .level(1, "the errors")
                .line(numbers, drawn, Chart.BLUE)
                .dots(numbers, drawn, Chart.BLUE, 7)
                .key(Chart.BLUE, "own grids")
                .dots(new double[] {chis.length - 1}, last, Chart.ORANGE, 5)
                .key(Chart.ORANGE, "afresh")
                .figure("iterations", "Misfit", "χ is the typical residual in units of its error.");
    }
}
