package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.simplex.PointSizes;
import dev.resistivity.internal.forward.simplex.Tolerance;

/** The electrodes in a section's local coordinates, projected along the strike. */
final class Stations {
    /** x and z of each. */
    final double[] points;

    /** The extent of the electrodes. */
    final double span;

    private final double[] spacings;
    private final PointSizes distances;

    Stations(SectionPlan plan, SectionPlane plane, GroundLine ground, Tolerance tolerance) {
        int count = plan.electrodes().size();
        points = new double[2 * count];
        for (int i = 0; i < count; i++) {
            Point electrode = plan.electrodes().get(i);
            double x = plane.toLocal(electrode).x();
            double depth = plan.earth().terrain().elevation(electrode.x(), electrode.y()) - electrode.z();
            points[2 * i] = x;
            points[2 * i + 1] = ground.at(x) - (depth > tolerance.at(x, 0) ? depth : 0);
        }
        double reach = tolerance.length();
        for (double coordinate : points) {
            reach = Math.max(reach, Math.abs(coordinate));
        }
        span = 2 * reach;
        spacings = new double[count];
        for (int i = 0; i < count; i++) {
            spacings[i] = plan.spacings()[i] > 0 ? Math.min(plan.spacings()[i], span) : tolerance.length();
        }
        distances = new PointSizes(2, points, new double[count], 1);
    }

    int count() {
        return spacings.length;
    }

    double spacing(int electrode) {
        return spacings[electrode];
    }

    int nearest(double x, double z) {
        return distances.governing(new double[] {x, z});
    }

    double distance(int electrode, double x, double z) {
        return distances.from(electrode, new double[] {x, z});
    }

    /** To the nearest electrode. */
    double distance(double x, double z) {
        return distance(nearest(x, z), x, z);
    }
}
