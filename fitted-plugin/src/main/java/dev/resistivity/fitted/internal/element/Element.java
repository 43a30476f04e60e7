package dev.resistivity.fitted.internal.element;

import dev.resistivity.fitted.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.List;

/**
 * The matrix ∫ ∇φᵢ·β∇φⱼ + k²γφᵢφⱼ of some shape functions on a cell. Since the barycentric gradients sum to zero, its
 * first part is Σ g_ab · mean(∂_ab φᵢ ∂_ab φⱼ) over the edges ab, with ∂_ab the derivative along the edge and g_ab = −∫
 * ∇λₐ·β∇λᵦ. The means are the same on every cell. Immutable.
 */
public final class Element {
    private final int[] functions;
    private final int edges;
    private final int[] lower;
    private final int[] upper;
    private final double[] stiffness;
    private final double[] mass;

    /** All functions up to order 2 or 3, the ground included. */
    public static Element ofOrder(int dimension, int order) {
        List<Shape> basis = Shape.basis(dimension);
        int[] chosen = new int[basis.size()];
        int count = 0;
        for (int i = 0; i < chosen.length; i++) {
            if (basis.get(i).degree() <= order) {
                chosen[count++] = i;
            }
        }
        return new Element(dimension, Arrays.copyOf(chosen, count));
    }

    /** The cubic basis less the constants, with the functions of degree 3 last. */
    public static Element withoutConstants(int dimension) {
        int size = Shape.basis(dimension).size();
        int secondVertex = Space.interior(dimension) + 2;
        int[] chosen = new int[size - 2];
        Arrays.setAll(chosen, i -> (secondVertex + i) % size);
        return new Element(dimension, chosen);
    }

    private Element(int dimension, int[] functions) {
        List<Shape> basis = Shape.basis(dimension);
        int[][] ends = Shape.edges(dimension);
        int size = functions.length;
        this.functions = functions;
        edges = ends.length;
        lower = new int[size * (size + 1) / 2];
        upper = new int[lower.length];
        mass = new double[lower.length];
        stiffness = new double[edges * lower.length];
        Shape[][] slopes = new Shape[size][edges];
        for (int i = 0, entry = 0; i < size; i++) {
            Shape shape = basis.get(functions[i]);
            for (int e = 0; e < edges; e++) {
                slopes[i][e] = shape.along(ends[e][0], ends[e][1]);
            }
            for (int j = 0; j <= i; j++, entry++) {
                lower[entry] = i * size + j;
                upper[entry] = j * size + i;
                mass[entry] = shape.meanTimes(basis.get(functions[j]), dimension);
                for (int e = 0; e < edges; e++) {
                    stiffness[e * lower.length + entry] = slopes[i][e].meanTimes(slopes[j][e], dimension);
                }
            }
        }
    }

    public int size() {
        return functions.length;
    }

    /** The place of this element's i-th function in the cubic basis. */
    public int function(int i) {
        return functions[i];
    }

    /** Scratch for one thread's calls of {@link #writeLower} and {@link #writeWhole}. */
    public double[] newScratch() {
        return new double[lower.length];
    }

    /** Writes the lower triangle of a cell's matrix, in rows of {@link #size} entries, for the squared wavenumbers. */
    public void writeLower(
            Kernels kernels, Medium medium, int cell, double[] squares, double[] scratch, double[] out, int at) {
        double[] g = medium.integrals();
        int first = (edges + 1) * cell;
        for (int e = 0; e < edges; e += 3) {
            addThreeEdges(g[first + e], g[first + e + 1], g[first + e + 2], e, scratch);
        }
        kernels.spread(scratch, mass, g[first + edges], squares, lower, out, at);
    }

    /** Writes both triangles. */
    public void writeWhole(
            Kernels kernels, Medium medium, int cell, double[] squares, double[] scratch, double[] out, int at) {
        writeLower(kernels, medium, cell, squares, scratch, out, at);
        kernels.spread(scratch, mass, medium.integrals()[(edges + 1) * cell + edges], squares, upper, out, at);
    }

    private void addThreeEdges(double a, double b, double c, int edge, double[] sum) {
        double[] s = stiffness;
        int n = sum.length;
        for (int i = 0, at = edge * n; i < n; i++, at++) {
            sum[i] = (edge == 0 ? 0 : sum[i]) + a * s[at] + b * s[at + n] + c * s[at + 2 * n];
        }
    }
}
