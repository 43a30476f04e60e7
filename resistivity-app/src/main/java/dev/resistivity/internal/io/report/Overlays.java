package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Pipe;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.plot.Chart;
import dev.resistivity.internal.io.plot.Contours;
import dev.resistivity.internal.io.plot.Strokes;
import java.util.ArrayList;
import java.util.List;

/** What is drawn over a cut through the earth. Each method returns its sentence of the caption. */
final class Overlays {
    /** Pixels between the samples of an outline. */
    private static final int STEP = 2;

    private static final String PIPE = "#c2185b";

    private Overlays() {}

    /** Pipes as seen square on. Legs with an end more than so many metres from the plane are dashed. */
    static String pipes(Chart chart, PicturePlane plane, List<Pipe> pipes, double reach) {
        Strokes near = new Strokes(chart);
        Strokes far = new Strokes(chart);
        for (Pipe pipe : pipes) {
            for (int leg = 1; leg < pipe.path().size(); leg++) {
                Point from = plane.toPicture(pipe.path().get(leg - 1));
                Point to = plane.toPicture(pipe.path().get(leg));
                boolean isNear = from.z() * to.z() < 0 || Math.max(Math.abs(from.z()), Math.abs(to.z())) <= reach;
                (isNear ? near : far).add(from.x(), from.y(), to.x(), to.y());
            }
        }
        far.draw("#fff", 4.5, true);
        far.draw(PIPE, 2.5, true);
        near.draw("#fff", 6, false);
        near.draw(PIPE, 4, false);
        return near.isEmpty() && far.isEmpty()
                ? ""
                : " Pipes are red" + (far.isEmpty() ? "." : ", and dashed where they lie beside the cut.");
    }

    /** Where the plane meets an earth's layers and bodies, down to a depth, unless a later one covers them. */
    static String outlines(Chart chart, PicturePlane plane, Earth earth, double deepest) {
        List<Shape> lastFirst = new ArrayList<>();
        earth.bodies().forEach(body -> lastFirst.add(0, body.shape()));
        earth.layers().forEach(layer -> lastFirst.add(layer.above()));
        int columns = chart.width() / STEP + 1;
        int rows = chart.height() / STEP + 1;
        double metres = Math.max(chart.xAt(STEP) - chart.xAt(0), chart.yAt(0) - chart.yAt(STEP));
        double[][][] distances = new double[lastFirst.size()][columns][rows];
        for (int i = 0; i < columns; i++) {
            for (int j = 0; j < rows; j++) {
                Point p = plane.toMap(chart.xAt(i * STEP), chart.yAt(j * STEP));
                double depth = earth.terrain().elevation(p.x(), p.y()) - p.z();
                boolean hidden = depth < 0 || depth > deepest;
                for (int k = 0; k < distances.length; k++) {
                    Shape shape = lastFirst.get(k);
                    double distance = hidden ? Double.NaN : shape.distance(p.x(), p.y(), p.z(), depth);
                    // A sheet thinner than the samples are apart would break up.
                    distances[k][i][j] = distance - Math.max(0, metres - shape.thickness() / 2);
                    hidden |= distance < -metres;
                }
            }
        }
        for (double[][] samples : distances) {
            Contours.outline(chart, samples, STEP);
        }
        return lastFirst.isEmpty() ? "" : " Dark lines are the true outlines.";
    }
}
