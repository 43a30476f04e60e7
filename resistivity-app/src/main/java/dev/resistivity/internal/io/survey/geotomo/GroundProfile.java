package dev.resistivity.internal.io.survey.geotomo;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Straight pieces of ground along x, known by horizontal distance and by distance along the ground. */
final class GroundProfile {
    private final boolean givenAlongGround;
    private final List<Double> xs = new ArrayList<>();
    private final List<Double> distances = new ArrayList<>();
    private final List<Double> elevations = new ArrayList<>();

    GroundProfile(boolean givenAlongGround) {
        this.givenAlongGround = givenAlongGround;
    }

    /** Adds the next point. Both kinds of distance agree at the first. */
    void add(Row row, double position, double z) {
        double x = position;
        double distance = position;
        int last = xs.size() - 1;
        if (last >= 0) {
            double step = position - (givenAlongGround ? distances : xs).get(last);
            double rise = z - elevations.get(last);
            if (step == 0 && rise == 0) {
                return;
            }
            if (step <= 0) {
                throw row.error("the topography goes back at x = " + Numbers.text(position) + "; sort it by x");
            }
            if (!givenAlongGround) {
                distance = distances.get(last) + Math.hypot(step, rise);
            } else if (Math.abs(rise) < step) {
                x = xs.get(last) + Math.sqrt(step * step - rise * rise);
            } else {
                throw row.error("at " + Numbers.text(position) + " m the elevation changes by as much as the distance"
                        + " along the ground, or more; correct it, or mark x as horizontal (1 in place of 2)");
            }
        }
        xs.add(x);
        distances.add(distance);
        elevations.add(z);
    }

    /** Puts a point on the ground, which is level beyond the profile's ends. */
    Point place(Point p, boolean alongGround) {
        List<Double> keys = alongGround ? distances : xs;
        int found = Collections.binarySearch(keys, p.x());
        int before = found >= 0 ? found : -found - 2;
        if (found >= 0 || before < 0 || before == keys.size() - 1) {
            int end = Math.max(before, 0);
            return new Point(xs.get(end) + (p.x() - keys.get(end)), p.y(), elevations.get(end));
        }
        double t = (p.x() - keys.get(before)) / (keys.get(before + 1) - keys.get(before));
        return new Point(alongGround ? between(xs, before, t) : p.x(), p.y(), between(elevations, before, t));
    }

    double lastX() {
        return xs.get(xs.size() - 1);
    }

    List<Point> points() {
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < xs.size(); i++) {
            points.add(new Point(xs.get(i), 0, elevations.get(i)));
        }
        return points;
    }

    private static double between(List<Double> values, int before, double t) {
        return values.get(before) + t * (values.get(before + 1) - values.get(before));
    }
}
