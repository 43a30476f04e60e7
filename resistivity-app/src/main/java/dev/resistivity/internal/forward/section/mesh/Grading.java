package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.forward.simplex.BoxTree;
import dev.resistivity.internal.forward.simplex.Ints;
import dev.resistivity.internal.forward.simplex.PointSizes;
import dev.resistivity.internal.forward.simplex.SizeFunction;
import dev.resistivity.internal.forward.simplex.Tolerance;
import java.util.Arrays;

/** The sizes that a section's first mesh should have: small at electrodes and at corners, and growing away from them. */
final class Grading implements SizeFunction {
    /** The size at an electrode, in spacings, for an accuracy of 1 %. */
    private static final double AT_ELECTRODE = 0.065;

    /** By how much sizes grow with distance, for an accuracy of 1 %. */
    private static final double GRADE = 0.65;

    /** An interface within so many spacings limits an electrode's size to a share of their gap, down to a floor. */
    private static final double REACH = 0.8;

    private static final double OF_GAP = 0.7;
    private static final double FLOOR = 0.03;

    /** The size midway between electrodes over a conductor, in spacings, before the contrast's fourth root. */
    private static final double BETWEEN = 0.3;

    /** So many corners may err in one reading, so each gets that part of the accuracy. */
    private static final double CORNERS = 4;

    /** A cell at a corner is at most so many times its longest side, or a finely drawn outline would crowd it. */
    private static final double CROWD = 6;

    /** The least size at a corner, as a share of its distance from the electrodes. Refinement may go further. */
    private static final double LEAST = 1e-3;

    /** The x and z of the corners at which the fields are singular. */
    final double[] singular;

    private final GroundLine ground;
    private final SectionEarth earth;
    private final Segments segments;
    private final BoxTree index;
    private final int earthSegments;
    private final Stations stations;
    private final Tolerance tolerance;
    private final double accuracy;
    private final PointSizes sizes;
    private final Ints found = new Ints();

    /** The places at which a size is wanted, and those sizes. */
    private final double[] points;

    private final double[] wanted;
    private int wantedCount;

    /** Quadratic elements err as the fourth power of the size. */
    private final double fineness;

    Grading(Interfaces interfaces, Stations stations, double accuracy) {
        ground = interfaces.ground();
        earth = interfaces.earth();
        segments = interfaces.segments();
        index = interfaces.index();
        earthSegments = interfaces.earthSegments();
        tolerance = interfaces.tolerance();
        this.stations = stations;
        this.accuracy = accuracy;
        fineness = Math.pow(accuracy / 0.01, 0.25);
        Corners corners = interfaces.corners();
        wanted = new double[3 * stations.count() + corners.ofEarth];
        points = new double[2 * wanted.length];
        for (int i = 0; i < stations.count(); i++) {
            gradeElectrode(i);
        }
        double[] sharp = new double[2 * corners.ofEarth];
        int sharpCount = 0;
        for (int i = 0; i < corners.ofEarth; i++) {
            double x = corners.points[2 * i];
            double z = corners.points[2 * i + 1];
            if (z > ground.at(x) + 2 * tolerance.at(x, z)) {
                continue;
            }
            double longest = meeting(x, z);
            double exponent = exponent(x, z);
            if (exponent < 0.85) {
                sharp[sharpCount++] = x;
                sharp[sharpCount++] = z;
            }
            double size = Math.min(atCorner(x, z, exponent), CROWD * longest);
            if (size < stations.distance(x, z) + stations.span) {
                want(x, z, size);
            }
        }
        singular = Arrays.copyOf(sharp, sharpCount);
        sizes = new PointSizes(2, points, Arrays.copyOf(wanted, wantedCount), GRADE * Math.min(fineness, 1.2));
    }

    private void want(double x, double z, double size) {
        points[2 * wantedCount] = x;
        points[2 * wantedCount + 1] = z;
        wanted[wantedCount++] = Math.max(size, 100 * tolerance.at(x, z));
    }

    private void gradeElectrode(int electrode) {
        double x = stations.points[2 * electrode];
        double z = stations.points[2 * electrode + 1];
        double spacing = stations.spacing(electrode);
        double size = (isCentred(x, z) ? 2 : 1) * AT_ELECTRODE * spacing;
        double screening = 1;
        index.overlapping(Segments.square(x, z, REACH * spacing), found);
        for (int f = 0; f < found.size(); f++) {
            int segment = found.get(f);
            double gap = segments.distance(segment, x, z);
            if (segment < earthSegments && gap > 1e-3 * spacing && gap < REACH * spacing) {
                double contrast = contrast(segment, x, z);
                screening = Math.max(screening, contrast);
                if (contrast > 2 || contrast < 0.5) {
                    size = Math.min(size, Math.max(OF_GAP * gap, FLOOR * spacing));
                }
            }
        }
        want(x, z, size * fineness);
        // A conductor leaves the next electrode only 1 / contrast of the field, which must be resolved as it dies away.
        for (int side = -1; side <= 1 && screening > 4; side += 2) {
            double between = x + side * spacing / 2;
            want(
                    between,
                    z + ground.at(between) - ground.at(x),
                    BETWEEN * spacing * fineness / Math.pow(Math.min(screening, 100), 0.25));
        }
    }

    /** On a vertex with mirrored cells around it, the odd terms of an electrode's error cancel, and cells may be larger. */
    private boolean isCentred(double x, double z) {
        double step = tolerance.length() / 2;
        return ground.isLevel()
                && Math.abs(x / step - Math.rint(x / step)) + Math.abs(z / step - Math.rint(z / step)) < 0.01;
    }

    /** The conductivity beyond a segment over that on a point's side, where it is nearest; 1 if either is air. */
    private double contrast(int segment, double x, double z) {
        double[] e = segments.ends;
        int a = segments.nearEnd(segment);
        double length = segments.length(segment);
        double u = (e[a ^ 2] - e[a]) / length;
        double w = (e[(a ^ 2) + 1] - e[a + 1]) / length;
        double step = 10 * tolerance.at(x, z);
        double t = Math.max(10 * step, Math.min(length - 10 * step, (x - e[a]) * u + (z - e[a + 1]) * w));
        double left = earth.conductivity(e[a] + t * u - step * w, e[a + 1] + t * w + step * u);
        double right = earth.conductivity(e[a] + t * u + step * w, e[a + 1] + t * w - step * u);
        return left == 0 || right == 0 ? 1 : segments.side(segment, x, z) > 0 ? right / left : left / right;
    }

    /** Leaves in {@link #found} the segments near a corner, and returns the length of the longest that meets it. */
    private double meeting(double x, double z) {
        double reach = 2 * tolerance.at(x, z);
        index.overlapping(Segments.square(x, z, reach), found);
        double longest = 0;
        for (int f = 0; f < found.size(); f++) {
            if (found.get(f) < earthSegments && segments.distance(found.get(f), x, z) <= reach) {
                longest = Math.max(longest, segments.length(found.get(f)));
            }
        }
        return longest;
    }

    private double exponent(double x, double z) {
        double reach = 2 * tolerance.at(x, z);
        double[] directions = new double[2 * found.size()];
        int count = 0;
        for (int f = 0; f < found.size(); f++) {
            int i = found.get(f);
            if (i >= earthSegments || segments.distance(i, x, z) > reach) {
                continue;
            }
            for (int at = 4 * i; at < 4 * i + 4; at += 2) {
                double u = segments.ends[at] - x;
                double w = segments.ends[at + 1] - z;
                if (Math.abs(u) + Math.abs(w) > 2 * reach) {
                    directions[count++] = Math.atan2(w, u);
                }
            }
        }
        return Wedges.around(x, z, directions, count, 100 * reach, earth).exponent();
    }

    /**
     * Cells of size h leave a share (1 − λ)² (h / r)^2λ of the energy within r of a corner unresolved. With r the
     * distance to the nearest electrode, that energy is all of some reading's if r is between the spacing a and the
     * survey's length. It is (r / a)^λ of it for a nearer electrode, and falls as r⁻² beyond the survey.
     */
    private double atCorner(double x, double z, double exponent) {
        double strength = Math.min(Math.abs(1 - exponent), 2 - exponent);
        if (strength < 1e-3) {
            return Double.POSITIVE_INFINITY;
        }
        int nearest = stations.nearest(x, z);
        double r = stations.distance(nearest, x, z);
        double a = stations.spacing(nearest);
        double allowed = accuracy / (CORNERS * strength * strength);
        double beyond = Math.max(1, 4 * r / stations.span);
        double share = Math.min(1, Math.pow(r / a, exponent)) / (beyond * beyond);
        double onCorner = a * Math.pow(allowed, 1 / exponent);
        double apart = r > 0 ? r * Math.pow(allowed / share, 0.5 / exponent) : 0;
        return Math.max(Math.max(apart, r < onCorner ? onCorner : 0), LEAST * fineness * Math.max(r, a));
    }

    /** Cells in the air are left as large as they can be. */
    @Override
    public boolean isExceeded(double[] v, double[] centroid, double size) {
        double low = v[1] < v[3] ? v[1] : v[3];
        double left = v[0] < v[2] ? v[0] : v[2];
        double right = v[0] < v[2] ? v[2] : v[0];
        return ground.risesAbove(v[5] < low ? v[5] : low, v[4] < left ? v[4] : left, v[4] > right ? v[4] : right)
                && sizes.isExceeded(v, centroid, size);
    }
}
