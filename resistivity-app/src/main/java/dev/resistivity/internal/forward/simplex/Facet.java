package dev.resistivity.internal.forward.simplex;

/** A flat convex piece: a segment in 2D; a polygon or a whole plane in 3D. */
public final class Facet implements Surface {
    private final int d;
    private final double[] seed;

    /** A point and a unit normal for the facet's plane, and then for each limit. */
    private final double[] planes;

    private Facet(double[] seed, double[] planes) {
        this.d = seed.length;
        this.seed = seed;
        this.planes = planes;
    }

    /** The segment between two points of the mesh. It is most exact near the first. */
    public static Facet segment(double x0, double y0, double x1, double y1) {
        double length = Math.sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));
        double u = (x1 - x0) / length;
        double v = (y1 - y0) / length;
        return new Facet(new double[] {x0, y0}, new double[] {x0, y0, -v, u, x0, y0, -u, -v, x1, y1, u, v});
    }

    /**
     * The plane through a point, within limits.
     *
     * @param seed a point of the facet that lies in the mesh
     * @param limits for each, a point and then the outward unit normal
     */
    public static Facet of(double[] seed, double[] unitNormal, double[]... limits) {
        int d = seed.length;
        double[] planes = new double[2 * d * (1 + limits.length)];
        System.arraycopy(seed, 0, planes, 0, d);
        System.arraycopy(unitNormal, 0, planes, d, d);
        for (int i = 0; i < limits.length; i++) {
            System.arraycopy(limits[i], 0, planes, 2 * d * (i + 1), 2 * d);
        }
        return new Facet(seed.clone(), planes);
    }

    @Override
    public double level(double[] x, int at) {
        return beyond(0, x, at);
    }

    @Override
    public boolean isFlat() {
        return true;
    }

    @Override
    public double[] seed() {
        return seed;
    }

    @Override
    public int limits() {
        return planes.length / (2 * d) - 1;
    }

    @Override
    public double limit(int index, double[] x, int at) {
        return beyond(2 * d * (index + 1), x, at);
    }

    private double beyond(int plane, double[] x, int at) {
        double sum = 0;
        for (int k = 0; k < d; k++) {
            sum += (x[at + k] - planes[plane + k]) * planes[plane + d + k];
        }
        return sum;
    }
}
