package dev.resistivity.internal.forward.simplex;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import java.util.Arrays;

/**
 * How the facets of a cell miss the curved or draped surfaces that they stand for.
 *
 * @param strain that would do to the cell's energy what moving them to the true surface does: Σ δ A n nᵀ / V, with δ
 *     the mean way outwards along a facet's normal n. Roughness that a facet smooths out is added
 * @param ripple the root mean square δ of the facets at its corners, m
 */
public record FacetFit(Tensor strain, double ripple) {
    public static final FacetFit NONE = new FacetFit(Tensor.isotropic(0), 0);

    /** Shares of two sides, and a weight in twelfths: the middles of the sides of a triangle's four quarters. */
    private static final double[][] RULE = {
        {1, 0, 1}, {3, 0, 1}, {0, 1, 1}, {0, 3, 1}, {1, 3, 1}, {3, 1, 1}, {1, 1, 2}, {2, 1, 2}, {1, 2, 2}
    };

    /** For each cell, from the faces that {@link Zoning#interfaces} gives. */
    static FacetFit[] of(MutableMesh draft, Ints faces) {
        Topology mesh = draft.mesh;
        Tensor[] strains = new Tensor[mesh.cellCount];
        Arrays.fill(strains, NONE.strain);
        double[] ripples = new double[mesh.vertexCount];
        var around = new Ints();
        for (int at = 0; at < faces.size(); at += 4) {
            int id = faces.get(at + 3);
            if (draft.isCurved(id) || (id >= 6 && draft.surface(id).isDraped())) {
                int[] face = {faces.get(at), faces.get(at + 1), faces.get(at + 2)};
                mesh.around(face, 3, around);
                double ripple = add(draft, draft.surface(id), face, around, strains);
                for (int v : face) {
                    ripples[v] = Math.max(ripples[v], ripple);
                }
            }
        }
        FacetFit[] fits = new FacetFit[strains.length];
        for (int cell = 0; cell < fits.length; cell++) {
            double ripple = 0;
            for (int i = 4 * cell; i < 4 * cell + 4; i++) {
                ripple = Math.max(ripple, ripples[mesh.cells[i]]);
            }
            fits[cell] = ripple == 0 ? NONE : new FacetFit(strains[cell], ripple);
        }
        return fits;
    }

    /** Adds a facet's strain to the cells beside it, and returns its ripple. */
    private static double add(MutableMesh draft, Surface surface, int[] face, Ints cells, Tensor[] strains) {
        Point a = draft.vertex(face[0]);
        Point u = draft.vertex(face[1]).minus(a);
        Point v = draft.vertex(face[2]).minus(a);
        Point twice = u.cross(v);
        double area = Math.sqrt(twice.dot(twice)) / 2;
        Point normal = new Point(0, 0, 0).plus(0.5 / area, twice);
        double mean = 0;
        double squares = 0;
        double tilts = 0;
        for (double[] point : RULE) {
            Point p = a.plus(point[0] / 4, u).plus(point[1] / 4, v);
            Point slope = draft.trueGradient(surface, p, 0.02 * Math.sqrt(area));
            double size = Math.sqrt(slope.dot(slope));
            double cos = size == 0 ? 1 : slope.dot(normal) / size;
            double way = size == 0 ? 0 : -draft.trueLevel(surface, p) / size * Math.signum(cos);
            mean += point[2] / 12 * way;
            squares += point[2] / 12 * way * way;
            tilts += point[2] / 12 * Math.max(1 - cos * cos, 0);
        }
        double ripple = Math.sqrt(Math.max(squares - mean * mean, 0));
        Tensor across = Tensor.outer(normal);
        double[] centre = new double[3];
        for (int i = 0; i < cells.size(); i++) {
            int cell = cells.get(i);
            Simplices.centroid(3, draft.mesh.x, draft.mesh.cells, 4 * cell, centre);
            double height =
                    4 * a.minus(new Point(centre[0], centre[1], centre[2])).dot(normal);
            // Current along a rough face loses the depth δ θ, or the share θ² of a layer that is thinner than δ / θ.
            double lost = Math.min(ripple * Math.sqrt(tilts), Math.abs(height) * tilts) / 2;
            strains[cell] = strains[cell].plus(across.times(3 * (mean / height - lost / Math.abs(height))));
        }
        return Math.sqrt(squares);
    }
}
