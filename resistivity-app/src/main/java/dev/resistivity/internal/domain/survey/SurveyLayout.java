package dev.resistivity.internal.domain.survey;

import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Scatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** How a survey lies on the ground: its spacing, its long axis, and which electrodes are buried or far away. */
public final class SurveyLayout {
    private static final int MOST_REMOTES = 4;
    private static final int SPACING_SAMPLES = 31;

    /** The slope of 56°. */
    private static final double STEEPEST_BED = 1.5;

    private final SurveyData survey;
    private final Terrain terrain;
    private final boolean[] far;
    private final double[] depth;
    private final List<Point> near = new ArrayList<>();
    private final double spacing;
    private final Frame axis;

    public SurveyLayout(SurveyData survey, Terrain terrain) {
        this.survey = survey;
        this.terrain = terrain;
        List<Point> all = survey.electrodes();
        far = farOnes(all);
        depth = new double[all.size() + 1];
        for (int e = 1; e <= all.size(); e++) {
            Point p = survey.electrode(e);
            depth[e] = terrain.elevation(p.x(), p.y()) - p.z();
            if (!far[e]) {
                near.add(p);
            }
        }
        spacing = spacingOf(near);
        axis = axisOf(near);
    }

    public SurveyData survey() {
        return survey;
    }

    public Terrain terrain() {
        return terrain;
    }

    /** The typical distance from an electrode to its nearest neighbour, m. */
    public double spacing() {
        return spacing;
    }

    /** Local x runs along the survey's long axis, from its first electrode in that direction. */
    public Frame axis() {
        return axis;
    }

    /** Whether the electrode is remote: number 0, or one of a few that lie far from all the rest. */
    public boolean isFar(int electrode) {
        return far[electrode];
    }

    public boolean isBuried(int electrode) {
        return !far[electrode] && depth[electrode] > spacing / 2;
    }

    public boolean isBuried(Reading r) {
        return isBuried(r.a()) || isBuried(r.b()) || isBuried(r.m()) || isBuried(r.n());
    }

    /** The box round the electrodes that are not remote, in a frame's coordinates. */
    public Bounds bounds(Frame frame) {
        List<Point> local = new ArrayList<>();
        for (Point p : near) {
            local.add(frame.toLocal(p));
        }
        return Bounds.around(local);
    }

    /** The electrodes that are not remote. */
    public List<Point> near() {
        return near;
    }

    /** The survey's length, width or height, whichever is the greatest, m. */
    public double size() {
        Bounds box = bounds(axis);
        return Math.max(Math.max(box.extent(0), box.extent(1)), Math.max(box.extent(2), spacing));
    }

    /** The deepest electrode's depth, m. */
    public double deepest() {
        double deepest = 0;
        for (int e = 1; e < depth.length; e++) {
            deepest = far[e] ? deepest : Math.max(deepest, depth[e]);
        }
        return deepest;
    }

    /** Whether the electrodes lie on a bed, as under water: some are buried, and none is steeply below another. */
    public boolean isOnBed() {
        return deepest() > spacing / 4 && !isStacked();
    }

    private boolean isStacked() {
        List<Point> along = near.stream()
                .map(axis::toLocal)
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
        double relief = Bounds.around(along).extent(2);
        for (int i = 0; i < along.size(); i++) {
            for (int j = i + 1;
                    j < along.size() && along.get(j).x() - along.get(i).x() < relief;
                    j++) {
                Point step = along.get(j).minus(along.get(i));
                if (Math.abs(step.z()) > STEEPEST_BED * Math.hypot(step.x(), step.y())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether the plan is one line, if perhaps a crooked one. */
    public boolean isLine() {
        Bounds box = bounds(axis);
        return box.extent(1) <= Math.max(0.03 * box.extent(0), Math.min(0.1 * box.extent(0), 0.8 * spacing));
    }

    /**
     * The frame along the points' principal direction in plan, and through their centre. Along x or y its local x is
     * that coordinate; otherwise it starts at the outermost point on the side of the first.
     */
    public static Frame axisOf(List<Point> points) {
        Point first = points.get(0);
        Scatter scatter = Scatter.of(points);
        double x = scatter.x();
        double y = scatter.y();
        double noise = 1e-9 * (scatter.xx() + scatter.yy());
        if (Math.abs(scatter.xy()) <= noise) {
            return scatter.xx() - scatter.yy() >= -noise
                    ? new Frame(0, first.y() + y, 1, 0)
                    : new Frame(first.x() + x, 0, 0, 1);
        }
        double angle = scatter.angle();
        angle += x * Math.cos(angle) + y * Math.sin(angle) < 0 ? Math.PI : 0;
        Frame centred = Frame.turned(first.x() + x, first.y() + y, angle);
        double start = 0;
        for (Point p : points) {
            start = Math.min(start, centred.toLocal(p).x());
        }
        return Frame.turned(centred.mapX(start, 0), centred.mapY(start, 0), angle);
    }

    /** The title of a horizontal axis along the frame's x. */
    public static String distanceTitle(Frame frame) {
        if (!frame.isTurned() && frame.east() == 0) {
            return "x (m)";
        }
        return frame.sin() == 1 && frame.north() == 0 ? "y (m)" : "Distance (m)";
    }

    public static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }

    /** A real remote is four times as far from the survey's middle as any electrode but the other remotes. */
    private static boolean[] farOnes(List<Point> all) {
        int count = all.size();
        double[] x = new double[count];
        double[] y = new double[count];
        double[] z = new double[count];
        for (int e = 0; e < count; e++) {
            x[e] = all.get(e).x();
            y[e] = all.get(e).y();
            z[e] = all.get(e).z();
        }
        Point middle = new Point(median(x), median(y), median(z));
        double[] distance = new double[count];
        for (int e = 0; e < count; e++) {
            distance[e] = all.get(e).distance(middle);
        }
        double[] sorted = distance.clone();
        Arrays.sort(sorted);
        double limit = Double.POSITIVE_INFINITY;
        for (int e = count - 1; e >= Math.max(count - MOST_REMOTES, 6); e--) {
            limit = sorted[e] > 4 * sorted[e - 1] ? sorted[e - 1] : limit;
        }
        boolean[] far = new boolean[count + 1];
        far[0] = true;
        for (int e = 0; e < count; e++) {
            far[e + 1] = distance[e] > limit;
        }
        return far;
    }

    private static double spacingOf(List<Point> points) {
        double[] nearest = new double[Math.min(points.size(), SPACING_SAMPLES)];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        for (int i = 0; i < nearest.length; i++) {
            Point sample = points.get(i * points.size() / nearest.length);
            for (Point p : points) {
                double distance = p.distance(sample);
                nearest[i] = distance > 0 ? Math.min(nearest[i], distance) : nearest[i];
            }
        }
        double spacing = median(nearest);
        return Double.isFinite(spacing) ? spacing : 1;
    }
}
