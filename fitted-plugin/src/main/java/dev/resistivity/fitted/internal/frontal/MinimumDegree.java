package dev.resistivity.fitted.internal.frontal;

import dev.resistivity.fitted.internal.element.Branch;
import dev.resistivity.fitted.internal.element.Space;
import dev.resistivity.solver.internal.simplex.SimplexMesh;
import dev.resistivity.solver.internal.simplex.SimplexProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The minimum degree order on the vertices, as a tree of regions. Eliminating a vertex unites the regions around it,
 * and its degree is the number of vertices that the union would have on its boundary. A degree is brought up to date
 * only when its vertex comes up, which spreads the work evenly over the mesh and keeps the tree low. In three
 * dimensions the separators of a {@link Dissection} come last.
 */
final class MinimumDegree {
    /** By number: the cells, the branches, and then the unions. */
    private final Region[] regions;

    private final int[][] boundaries;

    /** The regions around vertex v are {@code around[starts[v]]} and the next {@code counts[v] − 1}. */
    private final int[] starts;

    private final int[] counts;
    private final int[] around;
    private final boolean[] united;

    /** The vertices that wait, in a list for each degree. Both hold vertices plus 1. */
    private final int[] heads;

    private final int[] next;

    /** The vertices of the union at hand, and for each how many of its regions have it. */
    private final int[] found;

    private final int[] hits;
    private int foundCount;
    private int regionCount;
    private int lowest;

    private MinimumDegree(SimplexMesh mesh, int nodes, List<Branch> branches) {
        int vertices = mesh.vertexCount() + nodes;
        int corners = mesh.dimension() + 1;
        int[] cells = mesh.cells();
        int[] touched =
                branches.stream().flatMapToInt(b -> Arrays.stream(b.vertices())).toArray();
        regions = new Region[mesh.cellCount() + branches.size() + vertices];
        boundaries = new int[regions.length][];
        united = new boolean[regions.length];
        starts = new int[vertices + 1];
        counts = new int[vertices];
        around = new int[cells.length + touched.length];
        heads = new int[vertices + 1];
        next = new int[vertices];
        found = new int[vertices];
        hits = new int[vertices];
        for (int[] list : new int[][] {cells, touched}) {
            for (int vertex : list) {
                starts[vertex + 1]++;
            }
        }
        for (int vertex = 0; vertex < vertices; vertex++) {
            starts[vertex + 1] += starts[vertex];
        }
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            add(Region.of(cell), Arrays.copyOfRange(cells, corners * cell, corners * (cell + 1)));
        }
        branches.forEach(branch -> add(Region.of(regionCount), branch.vertices()));
    }

    static Region order(SimplexProblem problem, Space space) {
        SimplexMesh mesh = problem.mesh();
        int nodes = problem.wires().nodeCount();
        var order = new MinimumDegree(mesh, nodes, space.branches());
        int[] separators = mesh.dimension() == 2
                ? new int[0]
                : Dissection.separators(mesh.coordinates(), order.neighbours(mesh.vertexCount()));
        // A wire's nodes would join all that lies along it.
        return order.eliminateAll(IntStream.concat(
                        Arrays.stream(separators), IntStream.range(0, nodes).map(n -> mesh.vertexCount() + n))
                .toArray());
    }

    /** For each of the first so many vertices, the others among them that share a region with it. */
    private int[][] neighbours(int vertices) {
        int[][] neighbours = new int[vertices][];
        for (int vertex = 0; vertex < vertices; vertex++) {
            degree(vertex);
            int count = 0;
            for (int i = 0; i < foundCount; i++) {
                hits[found[i]] = 0;
                found[count] = found[i];
                count += found[i] != vertex && found[i] < vertices ? 1 : 0;
            }
            neighbours[vertex] = Arrays.copyOf(found, count);
        }
        return neighbours;
    }

    private void add(Region region, int[] boundary) {
        regions[regionCount] = region;
        boundaries[regionCount] = boundary;
        for (int vertex : boundary) {
            around[starts[vertex] + counts[vertex]++] = regionCount;
        }
        regionCount++;
    }

    private Region eliminateAll(int[] last) {
        boolean[] waits = new boolean[next.length];
        for (int vertex : last) {
            waits[vertex] = true;
        }
        for (int vertex = next.length - 1; vertex >= 0; vertex--) {
            if (!waits[vertex]) {
                enqueue(vertex, 0);
            }
        }
        while (lowest < heads.length) {
            if (heads[lowest] == 0) {
                lowest++;
            } else {
                int vertex = heads[lowest] - 1;
                heads[lowest] = next[vertex];
                consider(vertex);
            }
        }
        lowest = Integer.MAX_VALUE;
        for (int vertex : last) {
            consider(vertex);
        }
        List<Region> pieces = new ArrayList<>();
        for (int region = 0; region < regionCount; region++) {
            if (!united[region]) {
                pieces.add(regions[region]);
            }
        }
        return Region.of(pieces.toArray(new Region[0]));
    }

    private void enqueue(int vertex, int degree) {
        next[vertex] = heads[degree];
        heads[degree] = vertex + 1;
    }

    private void consider(int vertex) {
        if (counts[vertex] < 2) {
            return;
        }
        int degree = degree(vertex);
        if (degree > lowest) {
            enqueue(vertex, degree);
        } else {
            unite(vertex);
        }
        for (int i = 0; i < foundCount; i++) {
            hits[found[i]] = 0;
        }
    }

    private int degree(int vertex) {
        foundCount = 0;
        int inside = 0;
        int largest = 0;
        for (int i = starts[vertex]; i < starts[vertex] + counts[vertex]; i++) {
            largest = Math.max(largest, boundaries[around[i]].length);
            for (int other : boundaries[around[i]]) {
                if (hits[other]++ == 0) {
                    found[foundCount++] = other;
                }
                inside += hits[other] == counts[other] ? 1 : 0;
            }
        }
        double degree = foundCount - inside;
        double joined = Math.max(largest - inside, 0);
        return (int) Math.sqrt(degree * degree - joined * joined);
    }

    private void unite(int vertex) {
        Region[] parts = new Region[counts[vertex]];
        for (int i = 0; i < parts.length; i++) {
            int region = around[starts[vertex] + i];
            parts[i] = regions[region];
            united[region] = true;
        }
        int[] boundary = new int[foundCount];
        int size = 0;
        for (int i = 0; i < foundCount; i++) {
            if (dropUnited(found[i]) > 0) {
                boundary[size++] = found[i];
            }
        }
        add(Region.of(parts), Arrays.copyOf(boundary, size));
    }

    /** Returns how many regions are left around the vertex. */
    private int dropUnited(int vertex) {
        int left = 0;
        for (int i = starts[vertex]; i < starts[vertex] + counts[vertex]; i++) {
            if (!united[around[i]]) {
                around[starts[vertex] + left++] = around[i];
            }
        }
        counts[vertex] = left;
        return left;
    }
}
