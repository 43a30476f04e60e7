package dev.resistivity.internal.domain.earth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tinfour.common.IQuadEdge;
import org.tinfour.common.SimpleTriangle;
import org.tinfour.common.Vertex;
import org.tinfour.common.VertexMergerGroup;
import org.tinfour.standard.IncrementalTin;
import org.tinfour.utils.HilbertSort;

/**
 * Tinfour's Delaunay triangulation, copied into arrays that threads can share. Triangle t has the half-edges 3t to
 * 3t + 2, anticlockwise.
 */
final class Triangulation {
    private final double[] x;
    private final double[] y;
    private final int[] starts;
    private final int[] twins;

    /** The coordinates start at 0, and the points must not all be in line. */
    Triangulation(double[] x, double[] y) {
        this.x = x;
        this.y = y;
        IncrementalTin tin = delaunay(x, y);
        int[] edgeOf = new int[tin.getMaximumEdgeAllocationIndex() + 2];
        Arrays.fill(edgeOf, -1);
        List<IQuadEdge> edges = new ArrayList<>();
        for (SimpleTriangle triangle : tin.triangles()) {
            for (IQuadEdge edge : List.of(triangle.getEdgeA(), triangle.getEdgeB(), triangle.getEdgeC())) {
                edgeOf[edge.getIndex()] = edges.size();
                edges.add(edge);
            }
        }
        starts = edges.stream().mapToInt(edge -> firstOf(edge.getA())).toArray();
        twins = edges.stream()
                .mapToInt(edge -> edgeOf[edge.getDual().getIndex()])
                .toArray();
    }

    private static IncrementalTin delaunay(double[] x, double[] y) {
        double size = Math.max(
                Arrays.stream(x).max().orElseThrow(), Arrays.stream(y).max().orElseThrow());
        // Tinfour's tolerances suit a site of some thousand units. A power of two scales to that without rounding.
        double scale = Math.scalb(4096.0, -Math.getExponent(size));
        List<Vertex> vertices = new ArrayList<>();
        for (int i = 0; i < x.length; i++) {
            vertices.add(new Vertex(scale * x[i], scale * y[i], 0, i));
        }
        new HilbertSort().sort(vertices);
        IncrementalTin tin = new IncrementalTin(4);
        tin.add(vertices, null);
        return tin;
    }

    private static int firstOf(Vertex vertex) {
        return vertex instanceof VertexMergerGroup group
                ? Arrays.stream(group.getVertices())
                        .mapToInt(Vertex::getIndex)
                        .min()
                        .orElseThrow()
                : vertex.getIndex();
    }

    int size() {
        return starts.length / 3;
    }

    static int next(int edge) {
        return edge % 3 == 2 ? edge - 2 : edge + 1;
    }

    int start(int edge) {
        return starts[edge];
    }

    int end(int edge) {
        return starts[next(edge)];
    }

    int apex(int edge) {
        return end(next(edge));
    }

    /** The same edge in the neighbouring triangle, or −1 on the hull. */
    int twin(int edge) {
        return twins[edge];
    }

    /** The hull's half-edges, anticlockwise. */
    int[] hull() {
        Map<Integer, Integer> leaving = new HashMap<>();
        int edge = 0;
        for (int e = 0; e < twins.length; e++) {
            if (twins[e] < 0) {
                leaving.put(start(e), e);
                edge = e;
            }
        }
        int[] hull = new int[leaving.size()];
        for (int i = 0; i < hull.length; i++) {
            hull[i] = edge;
            edge = leaving.getOrDefault(end(edge), edge);
        }
        return hull;
    }

    /** Twice the area between the edge and a point, positive on its left. Twins round alike, so they always agree. */
    double leftOf(int edge, double px, double py) {
        int a = start(edge);
        int b = end(edge);
        return (x[a] - px) * (y[b] - py) - (y[a] - py) * (x[b] - px);
    }

    /** Walks from a triangle to the one that holds the point, or else gives ~e for a hull edge e that faces it. */
    int walk(int from, double px, double py) {
        int triangle = from;
        for (int steps = 0; steps < starts.length; steps++) {
            int exit = -1;
            double farthest = 0;
            for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
                double left = leftOf(edge, px, py);
                if (left < farthest) {
                    farthest = left;
                    exit = edge;
                }
            }
            if (exit < 0) {
                break;
            }
            if (twins[exit] < 0) {
                return ~exit;
            }
            triangle = twins[exit] / 3;
        }
        return triangle;
    }
}
