package dev.resistivity.internal.io.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lines of equal value over a chart, by marching squares, at ±1, ±2 and ±5 times the powers of ten. */
public final class Contours {
    /** Pixels between samples. */
    public static final int STEP = 5;

    private static final int MOST_LEVELS = 11;
    private static final double[] MANTISSAS = {1, 2, 5};

    private final Chart chart;
    private final double[][] samples;
    private final int step;
    private final double[] levels;
    private final StringBuilder path = new StringBuilder();

    /** For each level, pixel positions on its lines where a label might go. */
    private final List<List<double[]>> spots = new ArrayList<>();

    private Contours(Chart chart, double[][] samples, int step, double[] levels) {
        this.chart = chart;
        this.samples = samples;
        this.step = step;
        this.levels = levels;
        for (int i = 0; i < levels.length; i++) {
            spots.add(new ArrayList<>());
        }
    }

    /** {@code samples[i][j]} lies at column i × STEP and row j × STEP, and is NaN where there is no value. */
    public static void draw(Chart chart, double[][] samples, String unit) {
        Contours contours = new Contours(chart, samples, STEP, levels(samples)).traced();
        chart.edgedPath(contours.path);
        contours.label(unit);
    }

    /** A dark line with a light edge where samples so many pixels apart change their sign. */
    public static void outline(Chart chart, double[][] samples, int step) {
        StringBuilder path = new Contours(chart, samples, step, new double[] {0}).traced().path;
        chart.stroke(path, "#fff", 2.8, " stroke-opacity=\".6\"");
        chart.stroke(path, Chart.INK, 1.3, "");
    }

    private Contours traced() {
        for (int i = 0; i + 1 < samples.length; i++) {
            for (int j = 0; j + 1 < samples[i].length; j++) {
                square(i, j);
            }
        }
        return this;
    }

    /** Levels between the sizes that all but the extreme samples have, in rising order. */
    private static double[] levels(double[][] samples) {
        double[] sizes = new double[(samples.length / 3 + 1) * (samples[0].length / 3 + 1)];
        int count = 0;
        for (int i = 0; i < samples.length; i += 3) {
            for (int j = 0; j < samples[i].length; j += 3) {
                if (Double.isFinite(samples[i][j]) && samples[i][j] != 0) {
                    sizes[count++] = Math.abs(samples[i][j]);
                }
            }
        }
        if (count == 0) {
            return new double[0];
        }
        Arrays.sort(sizes, 0, count);
        double high = sizes[count - 1 - count / 400];
        int last = (int) Math.floor(3 * Math.log10(high));
        int first = Math.max((int) Math.floor(3 * Math.log10(sizes[count / 8])), last + 1 - MOST_LEVELS);
        int each = last - first + 1;
        double[] levels = new double[2 * each];
        for (int i = 0; i < each; i++) {
            levels[each + i] = Math.pow(10, Math.floorDiv(first + i, 3)) * MANTISSAS[Math.floorMod(first + i, 3)];
            levels[each - 1 - i] = -levels[each + i];
        }
        return levels;
    }

    private void square(int i, int j) {
        double a = samples[i][j];
        double b = samples[i + 1][j];
        double c = samples[i + 1][j + 1];
        double d = samples[i][j + 1];
        double low = Math.min(Math.min(a, b), Math.min(c, d));
        double high = Math.max(Math.max(a, b), Math.max(c, d));
        for (int level = 0; level < levels.length && levels[level] < high; level++) {
            if (levels[level] >= low) {
                // Neighbouring levels differ by half or more. A label needs room between them, and below the ground.
                boolean hasRoom =
                        high - low < 0.2 * Math.abs(levels[level]) && j >= 3 && !Double.isNaN(samples[i][j - 3]);
                cross(i, j, new double[] {a, b, c, d}, level, hasRoom);
            }
        }
    }

    /** Walks round the square's edges, and joins each crossing to the next. */
    private void cross(int i, int j, double[] corners, int level, boolean hasRoom) {
        boolean starting = true;
        for (int edge = 0; edge < 4; edge++) {
            double from = corners[edge] - levels[level];
            double to = corners[(edge + 1) % 4] - levels[level];
            if ((from > 0) != (to > 0)) {
                double t = from / (from - to);
                double column = step * (i + (edge == 0 ? t : edge == 1 ? 1 : edge == 2 ? 1 - t : 0));
                double row = step * (j + (edge == 0 ? 0 : edge == 1 ? t : edge == 2 ? 1 : 1 - t));
                Chart.point(path, starting ? 'M' : 'L', column, row);
                if (starting && hasRoom) {
                    spots.get(level).add(new double[] {column, row});
                }
                starting = !starting;
            }
        }
    }

    private void label(String unit) {
        for (int level = 0; level < levels.length; level++) {
            List<double[]> along = spots.get(level);
            String words = Scale.label(levels[level]) + " " + unit;
            for (int attempt = 0; attempt < 7 && along.size() > 10; attempt++) {
                double[] spot = along.get(along.size() * ((4 + 3 * attempt) % 8) / 8);
                if (chart.label(chart.xAt(spot[0]), chart.yAt(spot[1] + 10), words)) {
                    break;
                }
            }
        }
    }
}
