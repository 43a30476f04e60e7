package dev.resistivity.internal.earth;

import dev.resistivity.internal.geometry.Frame;
import java.util.Arrays;

/** The ground's surface. It is continuous, defined everywhere, and safe to share between threads. */
public interface Terrain {
    double elevation(double x, double y);

    /** Level ground. */
    record Flat(double level) implements Terrain {
        @Override
        public double elevation(double x, double y) {
            return level;
        }
    }

    /** Straight pieces along the frame's x, at increasing distances; constant across it and beyond its ends. */
    record Profile(Frame frame, double[] distances, double[] elevations) implements Terrain {
        @Override
        public double elevation(double x, double y) {
            double s = frame.cos() * (x - frame.east()) + frame.sin() * (y - frame.north());
            int found = Arrays.binarySearch(distances, s);
            int next = found >= 0 ? found : -found - 1;
            if (next == 0 || next == distances.length) {
                return elevations[Math.max(next - 1, 0)];
            }
            double t = (s - distances[next - 1]) / (distances[next] - distances[next - 1]);
            return elevations[next - 1] + t * (elevations[next] - elevations[next - 1]);
        }
    }
}
