package dev.resistivity.internal.io.plot;

/** Straight pieces of line in a chart's units, which end at the plot's edges. */
public final class Strokes {
    private final Chart chart;
    private final StringBuilder path = new StringBuilder();

    public Strokes(Chart chart) {
        this.chart = chart;
    }

    public void add(double x0, double y0, double x1, double y1) {
        double column = chart.column(x0);
        double row = chart.row(y0);
        double right = chart.column(x1) - column;
        double down = chart.row(y1) - row;
        double[] t = {0, 1};
        clip(column, right, 0, chart.width(), t);
        clip(row, down, 0, chart.height(), t);
        if (t[0] < t[1]) {
            Chart.point(path, 'M', column + t[0] * right, row + t[0] * down);
            Chart.point(path, 'L', column + t[1] * right, row + t[1] * down);
        }
    }

    /** Narrows the range of t to where start + t step lies between the limits. */
    public static void clip(double start, double step, double low, double high, double[] t) {
        if (step == 0) {
            t[1] = start < low || start > high ? Double.NEGATIVE_INFINITY : t[1];
        } else {
            t[0] = Math.max(t[0], ((step > 0 ? low : high) - start) / step);
            t[1] = Math.min(t[1], ((step > 0 ? high : low) - start) / step);
        }
    }

    public boolean isEmpty() {
        return path.isEmpty();
    }

    /** With a width in pixels. */
    public void draw(String colour, double width, boolean dashed) {
        if (!isEmpty()) {
            chart.stroke(path, colour, width, dashed ? " stroke-dasharray=\"6 8\"" : "");
        }
    }
}
