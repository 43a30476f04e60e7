package dev.resistivity.internal.domain.survey;

import dev.resistivity.internal.domain.geometry.Point;
import java.util.List;

/**
 * Where each reading is drawn. A reading on the ground lies at its median depth of investigation, half-way between
 * its two dipoles, or under the inner one if one holds the other. A reading with a buried electrode lies at its
 * electrodes' centre.
 */
public final class PlottingPoints {
    private final SurveyLayout layout;
    private final boolean isOnBed;
    private final Point[] points;
    private final double[] depths;

    public PlottingPoints(SurveyLayout layout) {
        this(layout, false);
    }

    /** The same, but a line on a bed under water has its readings below that bed, as a line on land has. */
    public static PlottingPoints forPictures(SurveyLayout layout) {
        return new PlottingPoints(layout, layout.isLine() && layout.isOnBed());
    }

    private PlottingPoints(SurveyLayout layout, boolean isOnBed) {
        this.layout = layout;
        this.isOnBed = isOnBed;
        List<Reading> readings = layout.survey().readings();
        points = new Point[readings.size()];
        depths = new double[readings.size()];
        for (int i = 0; i < points.length; i++) {
            place(i, readings.get(i));
        }
    }

    public SurveyLayout layout() {
        return layout;
    }

    public boolean isOnBed() {
        return isOnBed;
    }

    /** Whether the reading lies among its electrodes, and not below them. */
    public boolean isBuried(Reading r) {
        return !isOnBed && layout.isBuried(r);
    }

    /** The point of a reading, counted from 0. Its coordinates are NaN if the reading is not sound. */
    public Point point(int reading) {
        return points[reading];
    }

    /** That point's depth below the ground or the bed, m. */
    public double depth(int reading) {
        return depths[reading];
    }

    private void place(int i, Reading r) {
        if (!r.isSound()) {
            points[i] = new Point(Double.NaN, Double.NaN, Double.NaN);
            depths[i] = Double.NaN;
            return;
        }
        Point current = centre(r.a(), r.b());
        Point potential = centre(r.m(), r.n());
        Point middle = halfWay(current, potential);
        boolean buried = isBuried(r);
        if (!buried && holds(r.a(), r.b(), potential) != holds(r.m(), r.n(), current)) {
            middle = holds(r.a(), r.b(), potential) ? potential : current;
        } else if (!buried && holds(r.a(), r.b(), potential)) {
            middle = length(r.a(), r.b()) > length(r.m(), r.n()) ? potential : current;
        }
        double ground = isOnBed ? middle.z() : layout.terrain().elevation(middle.x(), middle.y());
        depths[i] = buried
                ? Math.max(ground - middle.z(), 0)
                : medianDepth(length(r.a(), r.m()), length(r.a(), r.n()), length(r.b(), r.m()), length(r.b(), r.n()));
        points[i] = new Point(middle.x(), middle.y(), ground - depths[i]);
    }

    /** A dipole's centre, or its near electrode if the other is remote. */
    private Point centre(int first, int second) {
        SurveyData survey = layout.survey();
        if (first == 0 || second == 0) {
            return survey.electrode(first + second);
        } else if (layout.isFar(first) != layout.isFar(second)) {
            return survey.electrode(layout.isFar(first) ? second : first);
        }
        return halfWay(survey.electrode(first), survey.electrode(second));
    }

    /** Whether the point lies in the sphere that has the dipole as a diameter. */
    private boolean holds(int first, int second, Point point) {
        return first != 0
                && second != 0
                && layout.isFar(first) == layout.isFar(second)
                && point.distance(centre(first, second)) < length(first, second) / 2;
    }

    private double length(int first, int second) {
        return first == 0 || second == 0
                ? Double.POSITIVE_INFINITY
                : layout.survey().electrode(first).distance(layout.survey().electrode(second));
    }

    private static Point halfWay(Point p, Point q) {
        return new Point((p.x() + q.x()) / 2, (p.y() + q.y()) / 2, (p.z() + q.z()) / 2);
    }

    /**
     * The depth with half of a half-space's sensitivity above it, from the four distances between current and
     * potential electrodes, of which a remote one's are infinite. Ground below z adds 1 / √(r² + 4z²) to a pair's
     * 1 / r. A null reading has no such depth, and gets a quarter of its longest distance.
     */
    public static double medianDepth(double am, double an, double bm, double bn) {
        double[] r = {am, an, bm, bn};
        double shortest = Double.POSITIVE_INFINITY;
        double longest = 0;
        for (double distance : r) {
            shortest = Math.min(shortest, distance);
            longest = Double.isFinite(distance) ? Math.max(longest, distance) : longest;
        }
        double whole = below(r, 0);
        if (!(Math.abs(whole) * shortest > 1e-9)) {
            return longest / 4;
        }
        double shallow = 0;
        double shareShallow = 1;
        double deep = shortest / 8;
        double shareDeep = below(r, deep) / whole;
        while (shareDeep > 0.5) {
            if (deep > longest) {
                return longest;
            }
            shallow = deep;
            shareShallow = shareDeep;
            deep *= 1.5;
            shareDeep = below(r, deep) / whole;
        }
        double z = deep;
        for (int step = 0; step < 4; step++) {
            z = shallow + (deep - shallow) * (shareShallow - 0.5) / (shareShallow - shareDeep);
            double share = below(r, z) / whole;
            if (share > 0.5) {
                shallow = z;
                shareShallow = share;
            } else {
                deep = z;
                shareDeep = share;
            }
        }
        return Math.min(z, longest);
    }

    private static double below(double[] r, double z) {
        double image = 4 * z * z;
        return 1 / Math.sqrt(r[0] * r[0] + image)
                - 1 / Math.sqrt(r[1] * r[1] + image)
                - 1 / Math.sqrt(r[2] * r[2] + image)
                + 1 / Math.sqrt(r[3] * r[3] + image);
    }
}
