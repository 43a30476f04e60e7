package dev.resistivity.fitted.internal.element;

import dev.resistivity.solver.internal.simplex.CellPoints;
import dev.resistivity.solver.internal.simplex.SimplexMesh;
import dev.resistivity.solver.internal.simplex.Wires;
import java.util.Arrays;
import java.util.List;

/**
 * The continuous piecewise cubics on a mesh: which unknown each cell's shape functions carry, and the cells' geometry.
 * Each cell's vertices are taken in ascending order, so neighbours agree on the sign of an edge's cubic. Immutable.
 */
public final class Space {
    /** Stands for every function that is held at zero. The unknowns proper are counted from 1. */
    public static final int GROUND = 0;

    private final SimplexMesh mesh;
    private final int dimension;
    private final Shape[] basis;
    private final int[] corners;
    private final int[] unknowns;
    private final byte[] degrees;
    private final int[] countByDegree = new int[4];
    private final double[] gradients;
    private final double[] volumes;

    private final int firstNode;
    private final List<Branch> branches;

    public Space(SimplexMesh mesh, Wires wires) {
        this.mesh = mesh;
        dimension = mesh.dimension();
        basis = Shape.basis(dimension).toArray(new Shape[0]);
        int cells = mesh.cellCount();
        corners = mesh.cells().clone();
        unknowns = new int[Math.multiplyExact(basis.length, cells)];
        gradients = new double[dimension * corners.length];
        volumes = new double[cells];
        Numbering numbering = new Numbering(mesh, basis);
        for (int cell = 0; cell < cells; cell++) {
            sortCorners(cell);
            measure(cell);
            numbering.number(corners, cell, unknowns);
        }
        firstNode = numbering.nodes(wires.nodeCount());
        degrees = numbering.degrees(countByDegree);
        branches = Branch.of(wires, mesh, this);
    }

    /** The unknown of one of the wires' nodes, which is of degree 1. */
    public int ofNode(int node) {
        return firstNode + node;
    }

    /** Those of the wires. Where cells and branches are counted together as leaves, they come last. */
    public List<Branch> branches() {
        return branches;
    }

    public int leafCount() {
        return cellCount() + branches.size();
    }

    public Branch branch(int leaf) {
        return branches.get(leaf - cellCount());
    }

    /** How many functions at the start of the basis vanish on a cell's boundary. */
    public static int interior(int dimension) {
        return dimension == 2 ? 1 : 0;
    }

    private void sortCorners(int cell) {
        int first = (dimension + 1) * cell;
        for (int i = first + 1; i <= first + dimension; i++) {
            int vertex = corners[i];
            int j = i;
            for (; j > first && corners[j - 1] > vertex; j--) {
                corners[j] = corners[j - 1];
            }
            corners[j] = vertex;
        }
    }

    /** The gradients of λ₁ to λ_d are the rows of the inverse of the matrix of edges from corner 0. */
    private void measure(int cell) {
        int d = dimension;
        int at = d * (d + 1) * cell;
        double[] g = gradients;
        if (d == 2) {
            g[at + 2] = edge(cell, 2, 1);
            g[at + 3] = -edge(cell, 2, 0);
            g[at + 4] = -edge(cell, 1, 1);
            g[at + 5] = edge(cell, 1, 0);
        } else {
            for (int a = 1; a <= 3; a++) {
                int b = a % 3 + 1;
                int c = b % 3 + 1;
                for (int x = 0; x < 3; x++) {
                    int y = (x + 1) % 3;
                    int z = (x + 2) % 3;
                    g[at + 3 * a + x] = edge(cell, b, y) * edge(cell, c, z) - edge(cell, b, z) * edge(cell, c, y);
                }
            }
        }
        double determinant = 0;
        for (int x = 0; x < d; x++) {
            determinant += g[at + d + x] * edge(cell, 1, x);
        }
        if (determinant == 0) {
            throw new IllegalArgumentException("cell " + cell + " has no volume");
        }
        for (int i = d; i < d * (d + 1); i++) {
            g[at + i] /= determinant;
            g[at + i % d] -= g[at + i];
        }
        volumes[cell] = Math.abs(determinant) / (d == 2 ? 2 : 6);
    }

    private double edge(int cell, int corner, int axis) {
        int first = (dimension + 1) * cell;
        double[] x = mesh.coordinates();
        return x[dimension * corners[first + corner] + axis] - x[dimension * corners[first] + axis];
    }

    public int dimension() {
        return dimension;
    }

    public int cellCount() {
        return volumes.length;
    }

    /** The functions per cell, the ground included. */
    public int basisSize() {
        return basis.length;
    }

    /** How many unknowns there are up to that order, without the ground. */
    public int count(int order) {
        return countByDegree[1] + countByDegree[2] + (order == 3 ? countByDegree[3] : 0);
    }

    /** For each unknown, 1 to 3; 0 for the ground. Not to be changed. */
    public byte[] degrees() {
        return degrees;
    }

    /** The unknown of each function of a cell's basis, or those of a branch. */
    public int[] unknownsOf(int cell) {
        return cell >= cellCount()
                ? branch(cell).unknowns()
                : Arrays.copyOfRange(unknowns, basis.length * cell, basis.length * (cell + 1));
    }

    double[] gradients() {
        return gradients;
    }

    double volume(int cell) {
        return volumes[cell];
    }

    public long bytes() {
        return 4L * (corners.length + unknowns.length) + degrees.length + 8L * (gradients.length + volumes.length);
    }

    /** The basis of the point's cell at the point. */
    public double[] valuesAt(CellPoints points, int point) {
        double[] lambda = sorted(points, point);
        double[] values = new double[basis.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = basis[i].at(lambda);
        }
        return values;
    }

    /** For each axis, the derivatives of the basis of the point's cell at the point. */
    public double[][] gradientsAt(CellPoints points, int point) {
        double[] lambda = sorted(points, point);
        int at = dimension * (dimension + 1) * points.cells()[point];
        double[][] result = new double[dimension][basis.length];
        for (int i = 0; i < basis.length; i++) {
            for (int a = 1; a <= dimension; a++) {
                double slope = basis[i].along(a, 0).at(lambda);
                for (int x = 0; x < dimension; x++) {
                    result[x][i] += slope * gradients[at + dimension * a + x];
                }
            }
        }
        return result;
    }

    private double[] sorted(CellPoints points, int point) {
        int n = dimension + 1;
        int first = n * points.cells()[point];
        double[] lambda = new double[n];
        for (int given = 0; given < n; given++) {
            for (int a = 0; a < n; a++) {
                if (corners[first + a] == mesh.cells()[first + given]) {
                    lambda[a] = points.barycentric()[n * point + given];
                }
            }
        }
        return lambda;
    }
}
