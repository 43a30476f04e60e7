package dev.resistivity.fitted.internal.element;

import java.util.ArrayList;
import java.util.List;

/**
 * A shape function: a polynomial in the barycentric coordinates λ of a simplex whose vertices are in ascending order.
 *
 * @param degree 0 for the ground, 1 to 3 otherwise
 * @param vertices those of the vertex, edge or face that it belongs to
 * @param powers for each term, the exponent of λₐ in bits 4a to 4a + 3
 */
record Shape(int degree, int[] vertices, int[] powers, double[] coefficients) {
    private static final double[] FACTORIAL = {1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880};

    /**
     * The cubic basis: a triangle's bubble, the ground, the vertices, the edges' quadratics, the edges' cubics, and a
     * tetrahedron's faces. The ground is the constant −1, which makes it and the vertices' functions sum to zero.
     */
    static List<Shape> basis(int dimension) {
        List<Shape> shapes = new ArrayList<>();
        shapes.add(new Shape(0, new int[0], new int[] {0}, new double[] {-1}));
        for (int a = 0; a <= dimension; a++) {
            shapes.add(product(1, a));
        }
        int[][] edges = edges(dimension);
        for (int[] edge : edges) {
            shapes.add(product(4, edge));
        }
        for (int[] edge : edges) {
            int both = power(edge[0]) + power(edge[1]);
            shapes.add(new Shape(
                    3, edge, new int[] {both + power(edge[0]), both + power(edge[1])}, new double[] {10, -10}));
        }
        for (int[] edge : edges) {
            for (int c = edge[1] + 1; c <= dimension; c++) {
                shapes.add(dimension == 2 ? 0 : shapes.size(), product(27, edge[0], edge[1], c));
            }
        }
        return shapes;
    }

    static int[][] edges(int dimension) {
        return dimension == 2
                ? new int[][] {{0, 1}, {0, 2}, {1, 2}}
                : new int[][] {{0, 1}, {0, 2}, {1, 2}, {0, 3}, {1, 3}, {2, 3}};
    }

    private static Shape product(double coefficient, int... vertices) {
        int powers = 0;
        for (int vertex : vertices) {
            powers += power(vertex);
        }
        return new Shape(vertices.length, vertices, new int[] {powers}, new double[] {coefficient});
    }

    private static int power(int vertex) {
        return 1 << (4 * vertex);
    }

    private static int exponent(int powers, int vertex) {
        return (powers >> (4 * vertex)) & 15;
    }

    /** (∂/∂λₐ − ∂/∂λᵦ) of this: the derivative along the edge from b to a. */
    Shape along(int a, int b) {
        int[] lowered = new int[2 * powers.length];
        double[] factors = new double[lowered.length];
        for (int term = 0; term < lowered.length; term++) {
            int vertex = term % 2 == 0 ? a : b;
            int exponent = exponent(powers[term / 2], vertex);
            if (exponent > 0) {
                lowered[term] = powers[term / 2] - power(vertex);
                factors[term] = (term % 2 == 0 ? exponent : -exponent) * coefficients[term / 2];
            }
        }
        return new Shape(degree - 1, vertices, lowered, factors);
    }

    /** The mean of this times the other over the simplex, by mean(λ^α) = d! α! / (d + |α|)!. */
    double meanTimes(Shape other, int dimension) {
        double mean = 0;
        for (int i = 0; i < powers.length; i++) {
            for (int j = 0; j < other.powers.length; j++) {
                double term = coefficients[i] * other.coefficients[j] * FACTORIAL[dimension];
                int sum = dimension;
                for (int rest = powers[i] + other.powers[j]; rest != 0 && term != 0; rest >>= 4) {
                    term *= FACTORIAL[rest & 15];
                    sum += rest & 15;
                }
                mean += term / FACTORIAL[sum];
            }
        }
        return mean;
    }

    double at(double[] lambda) {
        double value = 0;
        for (int i = 0; i < powers.length; i++) {
            double term = coefficients[i];
            for (int a = 0; a < lambda.length; a++) {
                for (int n = exponent(powers[i], a); n > 0; n--) {
                    term *= lambda[a];
                }
            }
            value += term;
        }
        return value;
    }
}
