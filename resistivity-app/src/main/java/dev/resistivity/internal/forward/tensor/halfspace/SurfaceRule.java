package dev.resistivity.internal.forward.tensor.halfspace;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.tensor.grid.Level;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Grid;
import java.util.ArrayList;
import java.util.List;

/** Quadrature points on a grid's six faces: 2×2 Gauss points per patch, with patches halved towards the sources. */
record SurfaceRule(Level level, List<Pole> poles) {
    private static final double GAUSS = 0.5 - 0.5 / Math.sqrt(3);

    /** A patch is halved while a source is nearer than this many of its lengths, and at most so often. */
    private static final double NEAR = 2;

    private static final int MOST_HALVINGS = 14;

    /**
     * A point in a side of a cell.
     *
     * @param area the outward normal times the point's share of the area
     * @param absorption α times that share
     * @param corners the side's four nodes, and s and t the point's place between them
     */
    record Sample(Point at, Point area, double absorption, int[] corners, double s, double t) {}

    /** A cell's side, with its corners in the order (0, 0), (1, 0), (0, 1), (1, 1). */
    private record Side(Point[] corners, int[] nodes, int orientation, double absorption) {
        Point at(double s, double t) {
            return corners[0].plus(s, corners[1].minus(corners[0])).plus(t, alongT(s));
        }

        Point alongS(double t) {
            Point near = corners[1].minus(corners[0]);
            return near.plus(t, corners[3].minus(corners[2]).minus(near));
        }

        Point alongT(double s) {
            Point near = corners[2].minus(corners[0]);
            return near.plus(s, corners[3].minus(corners[1]).minus(near));
        }
    }

    /** A row of cells' sides on a face. */
    record Strip(Face face, int row) {}

    List<Strip> strips() {
        List<Strip> strips = new ArrayList<>();
        for (Face face : Face.values()) {
            for (int row = 0; row < level.grid().cells((face.axis() + 2) % 3); row++) {
                strips.add(new Strip(face, row));
            }
        }
        return strips;
    }

    List<Sample> samples(Strip strip) {
        Grid grid = level.grid();
        int axis = strip.face().axis();
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        double alpha = level.absorption(strip.face())
                * poles.get(0).resistivity().inverse().along(axis);
        List<Point> sources =
                strip.face() == Face.Z_HIGH ? poles.stream().map(Pole::source).toList() : List.of();
        List<Sample> samples = new ArrayList<>();
        int[] n = new int[3];
        n[axis] = strip.face().isHigh() ? grid.cells(axis) : 0;
        for (int cell = 0; cell < grid.cells(u); cell++) {
            Point[] corners = new Point[4];
            int[] nodes = new int[4];
            for (int c = 0; c < 4; c++) {
                n[u] = cell + (c & 1);
                n[v] = strip.row() + (c >> 1);
                nodes[c] = grid.node(n[0], n[1], n[2]);
                corners[c] = new Point(
                        grid.coordinate(0, n[0]),
                        grid.coordinate(1, n[1]),
                        grid.coordinate(2, n[2]) + grid.shift(n[0], n[1]));
            }
            double absorption = alpha * grid.width(u, cell) * grid.width(v, strip.row());
            Side side = new Side(corners, nodes, strip.face().isHigh() ? 1 : -1, absorption);
            cover(side, new double[] {0, 0, 1, 1}, 0, sources, samples);
        }
        return samples;
    }

    /** The patch is given as s, t and its extent in each. */
    private static void cover(Side side, double[] patch, int halvings, List<Point> sources, List<Sample> samples) {
        double s = patch[0];
        double t = patch[1];
        double ds = patch[2];
        double dt = patch[3];
        Point centre = side.at(s + ds / 2, t + dt / 2);
        double lengthS = centre.distance(side.at(s, t + dt / 2)) * 2;
        double lengthT = centre.distance(side.at(s + ds / 2, t)) * 2;
        List<Point> near = new ArrayList<>();
        for (Point source : sources) {
            if (source.distance(centre) < NEAR * Math.max(lengthS, lengthT)) {
                near.add(source);
            }
        }
        for (int half = 0; half < 2 && !near.isEmpty() && halvings < MOST_HALVINGS; half++) {
            double[] part = lengthS > lengthT
                    ? new double[] {s + half * ds / 2, t, ds / 2, dt}
                    : new double[] {s, t + half * dt / 2, ds, dt / 2};
            cover(side, part, halvings + 1, near, samples);
        }
        for (int point = 0; point < 4 && (near.isEmpty() || halvings == MOST_HALVINGS); point++) {
            double ps = s + ds * ((point & 1) == 0 ? GAUSS : 1 - GAUSS);
            double pt = t + dt * (point < 2 ? GAUSS : 1 - GAUSS);
            double weight = ds * dt / 4;
            Point area = new Point(0, 0, 0)
                    .plus(side.orientation() * weight, side.alongS(pt).cross(side.alongT(ps)));
            samples.add(new Sample(side.at(ps, pt), area, weight * side.absorption(), side.nodes(), ps, pt));
        }
    }
}
