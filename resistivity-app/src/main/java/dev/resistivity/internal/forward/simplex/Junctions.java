package dev.resistivity.internal.forward.simplex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds where two good conductors touch only along an edge, or in a section at a corner. The field there goes as r^λ, with
 * λ = (4 / π) atan(1 / √c) between four equal sectors of contrast c. Elements of order p then err as p^(−4λ).
 */
public final class Junctions {
    private Junctions() {}

    /** How many times the gap between orders 2 and 3 the error of order 3 may be; at least 1. */
    public static double slowness(int dimension, int[] cells, double[] conductivities) {
        double exponent = 4 / Math.PI * Math.atan(1 / Math.sqrt(contrast(dimension, cells, conductivities)));
        return Math.max(1, 1 / (Math.pow(1.5, 4 * exponent) - 1));
    }

    private static double contrast(int d, int[] cells, double[] sigma) {
        int n = d + 1;
        int vertices = Arrays.stream(cells).max().orElseThrow() + 1;
        double[] least = new double[vertices];
        double[] most = new double[vertices];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int at = 0; at < cells.length; at++) {
            least[cells[at]] = Math.min(least[cells[at]], sigma[at / n]);
            most[cells[at]] = Math.max(most[cells[at]], sigma[at / n]);
        }
        Map<Long, List<Integer>> around = new HashMap<>();
        for (int at = 0; at < cells.length; at++) {
            int a = cells[at];
            int cell = at / n;
            for (int other = n * cell; other < n * cell + n && most[a] > 4 * least[a]; other++) {
                int b = cells[other];
                if (d == 2 ? a == b : a < b && most[b] > 4 * least[b]) {
                    around.computeIfAbsent((long) a * vertices + b, ridge -> new ArrayList<>())
                            .add(cell);
                }
            }
        }
        double highest = 1;
        for (List<Integer> sectors : around.values()) {
            highest = Math.max(highest, contrast(n, cells, sigma, sectors));
        }
        return highest;
    }

    /** Joins the sectors from the best conductor down. Where two groups meet, the lesser one's best is set against that. */
    private static double contrast(int n, int[] cells, double[] sigma, List<Integer> sectors) {
        sectors.sort(Comparator.comparingDouble(cell -> -sigma[cell]));
        var groups = new DisjointSets(sectors.size());
        double highest = 1;
        for (int i = 1; i < sectors.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (groups.find(i) != groups.find(j) && shared(n, cells, sectors.get(i), sectors.get(j)) == n - 1) {
                    int lesser = Math.max(groups.find(i), groups.find(j));
                    highest = Math.max(highest, sigma[sectors.get(lesser)] / sigma[sectors.get(i)]);
                    groups.join(i, j);
                }
            }
        }
        return highest;
    }

    private static int shared(int n, int[] cells, int one, int other) {
        int count = 0;
        for (int pair = 0; pair < n * n; pair++) {
            count += cells[n * one + pair / n] == cells[n * other + pair % n] ? 1 : 0;
        }
        return count;
    }
}
