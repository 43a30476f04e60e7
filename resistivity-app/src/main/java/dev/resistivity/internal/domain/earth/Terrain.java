package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The ground's surface. It is continuous, defined everywhere, and safe to share between threads. */
public interface Terrain {
    double elevation(double x, double y);

    /** The map bounds and the range of z of the terrain's data; none for level ground. */
    default Optional<Bounds> extent() {
        return Optional.empty();
    }

    /** This terrain as a profile, if it is not level and varies along one direction only. */
    default Optional<Profile> asProfile() {
        return Optional.empty();
    }

    /** The sides of the triangles that the ground is made of, if it is. */
    default List<Crease> creases() {
        return List.of();
    }

    /** A straight line of the ground. */
    record Crease(Point from, Point to) {}

    /** Level ground. */
    record Flat(double level) implements Terrain {
        @Override
        public double elevation(double x, double y) {
            return level;
        }
    }

    /** Straight pieces along the frame's x, at increasing distances; constant across it and beyond its ends. */
    record Profile(Frame frame, double[] distances, double[] elevations) implements Terrain {
        /** The distance along the profile. */
        public double along(double x, double y) {
            return frame.cos() * (x - frame.east()) + frame.sin() * (y - frame.north()) + 0.0;
        }

        @Override
        public Optional<Profile> asProfile() {
            return Optional.of(this);
        }

        @Override
        public Optional<Bounds> extent() {
            var z = Arrays.stream(elevations).summaryStatistics();
            return Optional.of(Bounds.around(List.of(
                    frame.toMap(new Point(distances[0], 0, z.getMin())),
                    frame.toMap(new Point(distances[distances.length - 1], 0, z.getMax())))));
        }

        @Override
        public double elevation(double x, double y) {
            double s = along(x, y);
            int found = Arrays.binarySearch(distances, s);
            if (found >= 0) {
                return elevations[found];
            }
            int next = -found - 1;
            if (next == 0 || next == distances.length) {
                return elevations[Math.max(next - 1, 0)];
            }
            double t = (s - distances[next - 1]) / (distances[next] - distances[next - 1]);
            return elevations[next - 1] + t * (elevations[next] - elevations[next - 1]);
        }
    }
}
