package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.domain.earth.Terrain;
import java.util.Arrays;

/** The ground in a section's local coordinates: straight between its bends, and level beyond them. */
final class GroundLine {
    /** The bends, at increasing x; at least one. */
    final double[] x;

    final double[] z;

    private GroundLine(double[] x, double[] z) {
        this.x = x;
        this.z = z;
    }

    static GroundLine of(Terrain terrain, SectionPlane plane) {
        if (terrain instanceof Terrain.Flat flat) {
            return new GroundLine(
                    new double[] {0},
                    new double[] {flat.level() - plane.origin().z()});
        }
        Terrain.Profile profile = terrain.asProfile().orElseThrow();
        int count = profile.distances().length;
        double zero = plane.zeroOf(profile.frame());
        double rate = plane.rateOf(profile.frame());
        double[] x = new double[count];
        double[] z = new double[count];
        for (int i = 0; i < count; i++) {
            int from = rate > 0 ? i : count - 1 - i;
            x[i] = zero + profile.distances()[from] / rate;
            z[i] = profile.elevations()[from] - plane.origin().z();
        }
        int kept = 0;
        for (int i = 0; i < count; i++) {
            double before = kept == 0 ? 0 : (z[i] - z[kept - 1]) / (x[i] - x[kept - 1]);
            double after = i == count - 1 ? 0 : (z[i + 1] - z[i]) / (x[i + 1] - x[i]);
            if (Math.abs(after - before) > 1e-11 || (kept == 0 && i == count - 1)) {
                x[kept] = x[i];
                z[kept++] = z[i];
            }
        }
        return new GroundLine(Arrays.copyOf(x, kept), Arrays.copyOf(z, kept));
    }

    boolean isLevel() {
        return x.length == 1;
    }

    /** The number of bends at or before a place. */
    int bendsUpTo(double place) {
        return upTo(x, place);
    }

    /** The number of increasing values that are at most this one. */
    static int upTo(double[] values, double value) {
        int low = 0;
        int high = values.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (values[middle] <= value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    double at(double place) {
        int next = bendsUpTo(place);
        if (next == 0 || next == x.length) {
            return z[next == 0 ? 0 : next - 1];
        }
        return z[next - 1] + (place - x[next - 1]) / (x[next] - x[next - 1]) * (z[next] - z[next - 1]);
    }

    /** Whether the ground is above a height anywhere in a range. */
    boolean risesAbove(double height, double from, double to) {
        if (at(from) > height || at(to) > height) {
            return true;
        }
        for (int i = bendsUpTo(from); i < x.length && x[i] < to; i++) {
            if (z[i] > height) {
                return true;
            }
        }
        return false;
    }
}
