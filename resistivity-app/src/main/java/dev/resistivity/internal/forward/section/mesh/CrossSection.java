package dev.resistivity.internal.forward.section.mesh;

import java.util.List;

/** What a shape fills of a section, in local coordinates. If it is draped, its z is the height above the ground. */
sealed interface CrossSection {
    /** Whether it holds a point that is at some height above the ground. */
    boolean contains(double x, double z, double height);

    /** Adds its outline. */
    void trace(Segments segments);

    /** The points with a x + b z &lt; c for all of some rows (a, b, c), where a² + b² = 1. */
    record Convex(List<double[]> sides, boolean draped) implements CrossSection {
        @Override
        public boolean contains(double x, double z, double height) {
            for (double[] side : sides) {
                if (side[0] * x + side[1] * (draped ? height : z) >= side[2]) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public void trace(Segments segments) {
            for (int i = 0; i < sides.size(); i++) {
                double[] side = sides.get(i);
                double x = side[0] * side[2];
                double z = side[1] * side[2];
                double from = -segments.far();
                double to = segments.far();
                for (int j = 0; j < sides.size(); j++) {
                    double[] other = sides.get(j);
                    double rate = other[1] * side[0] - other[0] * side[1];
                    if (j != i && Math.abs(rate) > 1e-9) {
                        double t = (other[2] - other[0] * x - other[1] * z) / rate;
                        from = rate < 0 ? Math.max(from, t) : from;
                        to = rate > 0 ? Math.min(to, t) : to;
                    }
                }
                if (from < to) {
                    segments.addAlong(x, z, -side[1], side[0], from, to, draped);
                }
            }
        }
    }

    /** The inside of a polygon. */
    record Ring(double[] x, double[] z, boolean draped) implements CrossSection {
        @Override
        public boolean contains(double px, double pz, double height) {
            double up = draped ? height : pz;
            boolean inside = false;
            for (int i = x.length - 1, j = 0; j < x.length; i = j++) {
                if ((z[i] > up) != (z[j] > up)) {
                    inside ^= px - x[i] < (x[j] - x[i]) * (up - z[i]) / (z[j] - z[i]);
                }
            }
            return inside;
        }

        @Override
        public void trace(Segments segments) {
            for (int i = x.length - 1, j = 0; j < x.length; i = j++) {
                segments.add(x[i], z[i], x[j], z[j], draped);
            }
        }
    }

    /** CrossSections that do not overlap. */
    record Union(List<CrossSection> parts) implements CrossSection {
        @Override
        public boolean contains(double x, double z, double height) {
            for (CrossSection part : parts) {
                if (part.contains(x, z, height)) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public void trace(Segments segments) {
            for (CrossSection part : parts) {
                part.trace(segments);
            }
        }
    }
}
