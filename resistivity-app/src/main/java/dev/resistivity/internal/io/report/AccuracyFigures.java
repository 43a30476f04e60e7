package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.result.MeshRun;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.io.plot.Chart;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.plot.Scale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How wrong the readings may be, and how that fell from grid to grid. */
final class AccuracyFigures {
    private static final String ERROR = "Numerical error (%)";
    private static final int HEIGHT = 220;

    /** Estimates below this share of the accuracy are drawn at it, since a log scale has no zero. */
    private static final double FLOOR = 1e-4;

    private AccuracyFigures() {}

    static List<Figure> of(Result result, ReadingColumns readings) {
        double asked = 100 * result.model().numerics().accuracy();
        List<Figure> figures = new ArrayList<>(List.of(errors(readings, asked)));
        if (result.grids().size() > 1) {
            figures.add(convergence(result.grids(), asked));
        }
        return figures;
    }

    private static Figure errors(ReadingColumns readings, double asked) {
        double[] all = readings.values(ReadingColumns.Column.ERROR);
        double[] sorted = new double[all.length];
        int count = 0;
        for (int row = 0; row < all.length; row++) {
            if (!Double.isNaN(all[row]) && !readings.flag(row).contains("near-null")) {
                sorted[count++] = drawn(all[row], asked);
            }
        }
        Arrays.sort(sorted, 0, count);
        double[] shares = new double[count == 0 ? 0 : Chart.NARROW + 1];
        double[] errors = new double[shares.length];
        for (int i = 0; i < shares.length; i++) {
            shares[i] = 100.0 * i / Chart.NARROW;
            errors[i] = sorted[(int) Math.min(count - 1, (long) i * count / Chart.NARROW)];
        }
        return chart(Scale.linear("Share of readings (%)", 0, 100), asked, errors, errors)
                .line(shares, errors, Chart.BLUE)
                .figure(
                        "errors",
                        "Numerical errors",
                        "Estimates, from the best reading to the worst, without near-null ones.");
    }

    private static Figure convergence(List<MeshRun> grids, double asked) {
        double[] nodes = new double[grids.size()];
        double[] worst = new double[grids.size()];
        double[] median = new double[grids.size()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = grids.get(i).size().nodes() / 1000.0;
            worst[i] = drawn(grids.get(i).worstError(), asked);
            median[i] = drawn(grids.get(i).medianError(), asked);
        }
        return chart(Scale.logAround("Nodes (thousands)", nodes), asked, worst, median)
                .line(nodes, worst, Chart.ORANGE)
                .dots(nodes, worst, Chart.ORANGE, 7)
                .key(Chart.ORANGE, "worst")
                .line(nodes, median, Chart.BLUE)
                .dots(nodes, median, Chart.BLUE, 7)
                .key(Chart.BLUE, "median")
                .figure("convergence", "Convergence", "An estimate compares grids, so the first grid has none.");
    }

    private static double drawn(double error, double asked) {
        return Math.max(100 * error, FLOOR * asked);
    }

    private static Chart chart(Scale along, double asked, double[] errors, double[] more) {
        Scale up = Scale.logAround(ERROR, errors, more, new double[] {asked / 2, 1.5 * asked});
        return new Chart(along, up, Chart.NARROW, HEIGHT).gridLines().level(asked, "asked for");
    }
}
