package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.plot.Chart;
import java.util.List;
import java.util.stream.DoubleStream;

/** Draws the true outlines of layers and bodies on a section. */
final class Outlines {
    private Outlines() {}

    /** They are given on the map, and drawn where they lie along the frame's x. */
    static void draw(Chart chart, List<List<Point>> outlines, Frame axis) {
        double[] low = {chart.xAt(0), chart.yAt(chart.height())};
        double[] high = {chart.xAt(chart.width()), chart.yAt(0)};
        for (List<Point> outline : outlines) {
            DoubleStream.Builder xs = DoubleStream.builder();
            DoubleStream.Builder zs = DoubleStream.builder();
            for (int i = 1; i < outline.size(); i++) {
                Point p = axis.toLocal(outline.get(i - 1));
                Point d = axis.toLocal(outline.get(i)).minus(p);
                double[] t = {0, 1};
                clip(p.x(), d.x(), low[0], high[0], t);
                clip(p.z(), d.z(), low[1], high[1], t);
                if (t[0] < t[1]) {
                    xs.add(p.x() + t[0] * d.x()).add(p.x() + t[1] * d.x());
                    zs.add(p.z() + t[0] * d.z()).add(p.z() + t[1] * d.z());
                }
                if (t[1] < 1) {
                    xs.add(Double.NaN);
                    zs.add(Double.NaN);
                }
            }
            chart.line(xs.build().toArray(), zs.build().toArray(), Chart.INK);
        }
    }

    /** Narrows the range of t to where start + t step lies between the limits. */
    private static void clip(double start, double step, double low, double high, double[] t) {
        if (step == 0) {
            t[1] = start < low || start > high ? -1 : t[1];
        } else {
            t[0] = Math.max(t[0], ((step > 0 ? low : high) - start) / step);
            t[1] = Math.min(t[1], ((step > 0 ? high : low) - start) / step);
        }
    }
}
