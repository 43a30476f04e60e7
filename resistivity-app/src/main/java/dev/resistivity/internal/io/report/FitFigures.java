package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.result.DataFit;
import dev.resistivity.internal.domain.result.Recovered;
import dev.resistivity.internal.io.plot.Chart;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.plot.Scale;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** How an inversion's model fits the data, and which readings it does not. */
public final class FitFigures {
    private static final int HEIGHT = 220;

    private FitFigures() {}

    public static List<Figure> of(Recovered model) {
        return List.of(ratios(model.fit()), convergence(model));
    }

    /** On a logarithmic scale a reading far too high stands out as much as one far too low. */
    private static Figure ratios(DataFit fit) {
        IntToDoubleFunction ratio =
                row -> Math.max(1e-6, Math.min(Math.abs(fit.observed()[row] / fit.predicted()[row]), 1e6));
        Scale up = Scale.logAround(
                "Observed / simulated", fit.rows().mapToDouble(ratio).toArray(), new double[] {0.9, 1.1});
        Chart chart =
                new Chart(Scale.linear("Reading", 0, fit.residuals().length + 1), up, Chart.WIDE, HEIGHT).gridLines();
        return marked(chart, fit, row -> row + 1, ratio)
                .figure("outliers", "Misfit of each reading", "Outliers are discounted, and flagged in data.csv.");
    }

    static Figure ip(Recovered.Ip ip, String title) {
        DataFit fit = ip.fit();
        Scale both = Scale.linearAround(
                title,
                fit.inliers().mapToDouble(row -> fit.observed()[row]).toArray(),
                fit.inliers().mapToDouble(row -> fit.predicted()[row]).toArray());
        Chart chart = new Chart(
                        Scale.linear("Observed " + title, both.from(), both.to()),
                        Scale.linear("Simulated " + title, both.from(), both.to()),
                        Chart.NARROW,
                        HEIGHT)
                .gridLines()
                .dashed(both.from(), both.from(), both.to(), both.to(), Chart.INK);
        DoubleUnaryOperator shown = value -> Math.max(both.from(), Math.min(value, both.to()));
        return marked(
                        chart,
                        fit,
                        row -> shown.applyAsDouble(fit.observed()[row]),
                        row -> shown.applyAsDouble(fit.predicted()[row]))
                .figure("ip-fit", "Fit of the IP values", "Outliers beyond the scale are drawn at its ends.");
    }

    /** A dot per reading, and a larger one of another colour per outlier. */
    private static Chart marked(Chart chart, DataFit fit, IntToDoubleFunction x, IntToDoubleFunction y) {
        int size = fit.count() > 100 ? 3 : 6;
        chart.dots(
                fit.inliers().mapToDouble(x).toArray(),
                fit.inliers().mapToDouble(y).toArray(),
                Chart.BLUE,
                size);
        if (!fit.outliers().isEmpty()) {
            chart.dots(
                            fit.outliers().stream().mapToDouble(x).toArray(),
                            fit.outliers().stream().mapToDouble(y).toArray(),
                            Chart.ORANGE,
                            6)
                    .key(Chart.ORANGE, "outliers: " + fit.outliers().cardinality());
        }
        return chart;
    }

    private static Figure convergence(Recovered model) {
        double[] chis = model.state().history().stream()
                .mapToDouble(iteration -> Math.max(iteration.chi(), 0.01))
                .toArray();
        double[] numbers = IntStream.range(0, chis.length).asDoubleStream().toArray();
        double[] last = {Math.max(model.fit().chi(), 0.01)};
        Scale up = Scale.logAround("χ", chis, last, new double[] {0.8, 2});
        return new Chart(Scale.linear("Iteration", -0.3, Math.max(chis.length, 6)), up, Chart.NARROW, HEIGHT)
                .gridLines()
                .level(1, "measurement error")
                .line(numbers, chis, Chart.BLUE)
                .dots(numbers, chis, Chart.BLUE, 7)
                .key(Chart.BLUE, "iterations")
                .dots(new double[] {chis.length - 1}, last, Chart.ORANGE, 5)
                .key(Chart.ORANGE, "final")
                .figure("iterations", "Misfit", "χ is the typical misfit in units of the measurement error.");
    }
}
