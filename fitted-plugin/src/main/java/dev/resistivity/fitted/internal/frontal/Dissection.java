package dev.resistivity.fitted.internal.frontal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Nested dissection (George, 1973) of a mesh's vertices. Each separator is the best that some planes and spheres give,
 * and is then shortened by the moves of Fiduccia and Mattheyses (1982).
 */
final class Dissection {
    /** So few vertices are left to the minimum degree order. */
    private static final int FEW = 60;

    /** The least share of the vertices on either side of a separator. */
    private static final double BALANCE = 0.05;

    /** Moves in a row that may fail to improve a separator. */
    private static final int PATIENCE = 40;

    private static final int[][] NORMALS = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}, {1, -1, 0}, {0, 0, 0}};

    private static final int SEPARATOR = 2;
    private static final int ELSEWHERE = 3;

    private final double[] x;
    private final int[][] neighbours;

    /** Each vertex's side, 0 or 1, or one of the two above. */
    private final int[] sides;

    private final int[] ranks;

    /** For each side and vertex, its neighbours there. */
    private final int[][] beside;

    private final int[] counts = new int[4];
    private final int[] order;
    private int unordered;

    private Dissection(double[] x, int[][] neighbours) {
        this.x = x;
        this.neighbours = neighbours;
        unordered = neighbours.length;
        sides = new int[unordered];
        ranks = new int[unordered];
        beside = new int[4][unordered];
        order = new int[unordered];
        Arrays.fill(sides, ELSEWHERE);
    }

    /** The vertices of all separators, in the order of their elimination. {@code x} has three coordinates for each. */
    static int[] separators(double[] x, int[][] neighbours) {
        var dissection = new Dissection(x, neighbours);
        dissection.dissect(IntStream.range(0, neighbours.length).toArray());
        return Arrays.copyOfRange(dissection.order, dissection.unordered, neighbours.length);
    }

    private void dissect(int[] vertices) {
        if (vertices.length <= FEW) {
            return;
        }
        int[] best = {};
        double least = Double.POSITIVE_INFINITY;
        for (int[] normal : NORMALS) {
            sweep(sorted(vertices, normal));
            if (cost() < least) {
                least = cost();
                best = sidesOf(vertices);
            }
        }
        for (int i = 0; i < best.length; i++) {
            sides[vertices[i]] = best[i];
        }
        int[][] parts = new int[3][0];
        if (best.length > 0) {
            shorten(vertices);
            Arrays.setAll(
                    parts,
                    side -> Arrays.stream(vertices)
                            .filter(v -> sides[v] == side)
                            .toArray());
        }
        for (int v : vertices) {
            sides[v] = ELSEWHERE;
        }
        for (int v : parts[SEPARATOR]) {
            order[--unordered] = v;
        }
        dissect(parts[0]);
        dissect(parts[1]);
    }

    private int[] sidesOf(int[] vertices) {
        int[] copy = new int[vertices.length];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = sides[vertices[i]];
        }
        return copy;
    }

    /** Along a normal, or for one of zeros by the distance from the vertex with the shortest edge. */
    private int[] sorted(int[] vertices, int[] normal) {
        boolean isRadial = normal[0] == 0 && normal[1] == 0 && normal[2] == 0;
        int centre = vertices[0];
        for (int v : vertices) {
            centre = shortest(v) < shortest(centre) ? v : centre;
        }
        long[] keys = new long[vertices.length];
        for (int i = 0; i < keys.length; i++) {
            double place = 0;
            for (int k = 0; k < 3; k++) {
                double offset = x[3 * vertices[i] + k] - x[3 * centre + k];
                place += offset * (isRadial ? offset : normal[k]);
            }
            int bits = Float.floatToRawIntBits((float) place + 0.0f);
            keys[i] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << 32 | vertices[i];
        }
        Arrays.sort(keys);
        int[] sorted = new int[keys.length];
        for (int i = 0; i < keys.length; i++) {
            sorted[i] = (int) keys[i];
        }
        return sorted;
    }

    /** Any edge will do, as those at a vertex are alike. */
    private double shortest(int v) {
        if (neighbours[v].length == 0) {
            return Double.POSITIVE_INFINITY;
        }
        int w = 3 * neighbours[v][0];
        return Math.abs(x[3 * v] - x[w]) + Math.abs(x[3 * v + 1] - x[w + 1]) + Math.abs(x[3 * v + 2] - x[w + 2]);
    }

    /** Parts a list where that costs least. The separator is those before that place with a neighbour after it. */
    private void sweep(int[] sorted) {
        int n = sorted.length;
        for (int i = 0; i < n; i++) {
            ranks[sorted[i]] = i;
            sides[sorted[i]] = 0;
        }
        int[] reaches = new int[n];
        int[] ending = new int[n];
        for (int i = 0; i < n; i++) {
            reaches[i] = i;
            for (int w : neighbours[sorted[i]]) {
                reaches[i] = sides[w] == 0 && ranks[w] > reaches[i] ? ranks[w] : reaches[i];
            }
            ending[reaches[i]]++;
        }
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int last = 0, before = 0; last < n; last++) {
            before += ending[last];
            double cost = cost(before, n - last - 1, last + 1 - before);
            if (cost < least) {
                least = cost;
                best = last;
            }
        }
        Arrays.fill(counts, 0);
        for (int i = 0; i < n; i++) {
            sides[sorted[i]] = i > best ? 1 : reaches[i] > best ? SEPARATOR : 0;
            counts[sides[sorted[i]]]++;
        }
    }

    private double cost() {
        return cost(counts[0], counts[1], counts[SEPARATOR]);
    }

    private static double cost(double one, double other, double separator) {
        return Math.min(one, other) < BALANCE * (one + other + separator)
                ? Double.POSITIVE_INFINITY
                : (separator + 1) / Math.sqrt(one * other);
    }

    private void shorten(int[] vertices) {
        Arrays.fill(counts, 0);
        for (int v : vertices) {
            counts[sides[v]]++;
            beside[0][v] = 0;
            beside[1][v] = 0;
            for (int w : neighbours[v]) {
                beside[sides[w]][v]++;
            }
        }
        for (int side = 0, idle = 0; idle < 2; side = 1 - side) {
            idle = advance(vertices, side) ? 0 : idle + 1;
        }
    }

    /**
     * Moves the separator's vertices to one side, the most gainful first. Each draws in its neighbours on the other. The
     * moves after the best state are undone. Returns whether any is left.
     */
    private boolean advance(int[] vertices, int side) {
        int[] separator = new int[vertices.length];
        int size = 0;
        for (int v : vertices) {
            separator[size] = v;
            size += sides[v] == SEPARATOR ? 1 : 0;
        }
        int[] log = new int[2 * vertices.length];
        int logged = 0;
        int kept = 0;
        double least = cost();
        for (int failed = 0; failed < PATIENCE && size > 0; failed++) {
            int best = size - 1;
            for (int i = size - 2; i >= 0; i--) {
                best = beside[1 - side][separator[i]] < beside[1 - side][separator[best]] ? i : best;
            }
            int v = separator[best];
            separator[best] = separator[--size];
            move(v, side);
            log[logged++] = v;
            for (int w : neighbours[v]) {
                if (sides[w] == 1 - side) {
                    move(w, SEPARATOR);
                    log[logged++] = w;
                    separator[size++] = w;
                }
            }
            if (cost() < least) {
                least = cost();
                kept = logged;
                failed = 0;
            }
        }
        while (logged > kept) {
            int v = log[--logged];
            move(v, sides[v] == side ? SEPARATOR : 1 - side);
        }
        return kept > 0;
    }

    private void move(int v, int to) {
        for (int w : neighbours[v]) {
            beside[sides[v]][w]--;
            beside[to][w]++;
        }
        counts[sides[v]]--;
        counts[to]++;
        sides[v] = to;
    }
}
