package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Scatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The level direction along which an earth is constant, or the reason why it has none.
 *
 * @param frame its x runs along the section and its y along the strike, from an origin among the electrodes; if there
 *     is an obstacle, it follows the electrodes
 * @param obstacle why the earth has no section, in a user's words, such as "body 2 is a sphere"
 * @param ends of all that runs along the strike past every electrode, but not without limit
 */
public record Strike(Frame frame, Optional<String> obstacle, List<End> ends) {
    /**
     * Where something stops along the strike.
     *
     * @param name such as "body 2" or "the gridded model"
     * @param body its index among the earth's bodies, or −1 for the gridded model
     * @param distance along the strike, from its nearest end to the nearest electrode
     */
    public record End(String name, int body, double distance) {}

    /** An electrode is remote if it is this many times as far from the middle as three quarters of them are. */
    private static final double REMOTE = 4;

    /** Of several strikes, it takes the one across which the electrodes lie best, and then the one with the farthest ends. */
    public static Strike of(Earth earth, List<Point> electrodes) {
        List<Point> near = withoutRemote(electrodes);
        Frame line = alongElectrodes(near, electrodes);
        Optional<Terrain.Profile> profile = earth.terrain().asProfile();
        Strike best = new StrikeCheck(earth, electrodes, line).result(profile);
        boolean own = true;
        for (Point direction : StrikeCheck.candidates(earth, profile)) {
            // The section's x is at right angles to the strike, and the way that the electrodes run.
            double sign = direction.y() * line.cos() - direction.x() * line.sin() < 0 ? -1 : 1;
            var frame = new Frame(line.east(), line.north(), sign * direction.y() + 0.0, -sign * direction.x() + 0.0);
            Strike next = new StrikeCheck(earth, electrodes, frame).result(profile);
            if (next.exists() && (!best.exists() || next.beats(best, near, own))) {
                best = next;
                own = false;
            }
        }
        return best;
    }

    /** The earth along the y of one frame. */
    public static Strike along(Frame frame, Earth earth, List<Point> electrodes) {
        return new StrikeCheck(earth, electrodes, frame).result(earth.terrain().asProfile());
    }

    public boolean exists() {
        return obstacle.isEmpty();
    }

    /** The distance to the nearest of the ends; infinite if there are none. */
    public double nearestEnd() {
        double nearest = Double.POSITIVE_INFINITY;
        for (End end : ends) {
            nearest = Math.min(nearest, end.distance());
        }
        return nearest;
    }

    /** Where two differ only by rounding, the earth's own direction beats that of the electrodes. */
    private boolean beats(Strike other, List<Point> electrodes, boolean otherFollowsElectrodes) {
        if (Math.abs(frame.cos() * other.frame.sin() - frame.sin() * other.frame.cos()) <= 2 * StrikeCheck.ANGLE) {
            return otherFollowsElectrodes;
        }
        double own = width(frame, electrodes);
        double theirs = width(other.frame, electrodes);
        return Math.abs(own - theirs) > 1e-6 ? own < theirs : nearestEnd() > other.nearestEnd();
    }

    private static double width(Frame frame, List<Point> electrodes) {
        double[] range = StrikeCheck.range(frame, electrodes);
        return range[1] - range[0];
    }

    private static List<Point> withoutRemote(List<Point> electrodes) {
        Point middle = middle(electrodes);
        double[] distances = new double[electrodes.size()];
        for (int i = 0; i < distances.length; i++) {
            distances[i] = electrodes.get(i).distance(middle);
        }
        double limit = REMOTE * quantile(distances, distances.length > 8 ? 0.75 : 0.49);
        List<Point> near = new ArrayList<>();
        for (int i = 0; i < distances.length; i++) {
            if (distances[i] <= limit) {
                near.add(electrodes.get(i));
            }
        }
        return near;
    }

    private static Point middle(List<Point> points) {
        double[][] along = new double[3][points.size()];
        for (int i = 0; i < 3 * points.size(); i++) {
            along[i % 3][i / 3] = points.get(i / 3).along(i % 3);
        }
        return new Point(quantile(along[0], 0.5), quantile(along[1], 0.5), quantile(along[2], 0.5));
    }

    /** The frame at the first near electrode, with x the way they spread. One borehole leaves that to the remote ones. */
    private static Frame alongElectrodes(List<Point> near, List<Point> all) {
        Point first = near.get(0);
        Scatter scatter = Scatter.of(near);
        if (scatter.xx() + scatter.yy() < 1e-12) {
            scatter = Scatter.of(all);
        }
        double angle = scatter.xx() + scatter.yy() < 1e-12 ? 0 : scatter.angle();
        double cos = scatter.xx() == 0 && scatter.yy() > 0 ? 0 : Math.cos(angle);
        double sin = Math.sin(angle);
        double sign = scatter.x() * cos + scatter.y() * sin < -1e-6 ? -1 : 1;
        return new Frame(first.x(), first.y(), sign * cos + 0.0, sign * sin + 0.0);
    }

    /** The value below which a share of the values lie. */
    static double quantile(double[] values, double share) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(int) (share * sorted.length)];
    }
}
