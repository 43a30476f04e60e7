package dev.resistivity.ecmg.internal.single.operator;

import dev.resistivity.solver.Element;
import dev.resistivity.solver.Grid;
import java.util.Arrays;

/** The cells along one axis, with their 1D matrices K = [[1, −1], [−1, 1]] / h and M = h [[½ − m, m], [m, ½ − m]]. */
final class Axis {
    /** Widths that differ by less than this share do so by the rounding of their coordinates. */
    private static final double ROUNDING = 1e-12;

    private final double[] nodes;
    private final double[] widths;
    private final double[] masses;
    private final boolean even;

    /** The entries (i, i + step) of the assembled K and M, at 3 i + step + 1. */
    final double[] stiffnessBands;

    final double[] massBands;

    private Axis(double[] nodes, double[] masses) {
        this.nodes = nodes;
        this.masses = masses;
        this.widths = new double[masses.length];
        double mean = (nodes[widths.length] - nodes[0]) / widths.length;
        boolean alike = true;
        for (int i = 0; i < widths.length; i++) {
            widths[i] = nodes[i + 1] - nodes[i];
            alike &= Math.abs(widths[i] - mean) <= ROUNDING * mean && Math.abs(masses[i] - masses[0]) <= ROUNDING;
        }
        this.even = alike;
        if (even) {
            Arrays.fill(widths, mean);
            Arrays.fill(masses, masses[0]);
        }
        stiffnessBands = new double[3 * nodes.length];
        massBands = new double[3 * nodes.length];
        for (int n = 0; n < massBands.length; n++) {
            int i = n / 3;
            int cell = i - 1 + n % 3 / 2;
            stiffnessBands[n] = n % 3 == 1 ? stiffness(i - 1, false) + stiffness(i, false) : stiffness(cell, true);
            massBands[n] = n % 3 == 1 ? mass(i - 1, false) + mass(i, false) : mass(cell, true);
        }
    }

    static Axis of(Grid grid, int axis, Element element) {
        double[] masses = new double[grid.cells(axis)];
        Arrays.setAll(masses, i -> element.massAt(grid.width(axis, i)));
        return new Axis(grid.coordinates(axis), masses);
    }

    /** The axis with some of these nodes, whose matrices are PᵀKP and PᵀMP. */
    Axis coarsened(double[] kept) {
        double[] merged = new double[kept.length - 1];
        int[] parents = parents(kept);
        for (int i = 0; i < parents.length; i++) {
            int parent = parents[i];
            double span = kept[parent + 1] - kept[parent];
            double share = widths[i] / span;
            // Lumping adds (1/6 − m) h³ times the square of the gradient to the exact integral.
            merged[parent] += (1.0 / 6 - masses[i]) * share * share * share;
        }
        Arrays.setAll(merged, i -> 1.0 / 6 - merged[i]);
        return new Axis(kept, merged);
    }

    /** For each cell, the cell of a coarser axis that holds it. */
    int[] parents(Axis coarser) {
        return parents(coarser.nodes);
    }

    private int[] parents(double[] kept) {
        int[] parents = new int[cells()];
        for (int i = 1; i < parents.length; i++) {
            parents[i] = parents[i - 1] + (nodes[i] >= kept[parents[i - 1] + 1] ? 1 : 0);
        }
        return parents;
    }

    int cells() {
        return widths.length;
    }

    boolean isEven() {
        return even;
    }

    boolean has(int cell) {
        return cell >= 0 && cell < widths.length;
    }

    double width(int cell) {
        return widths[cell];
    }

    /** A cell's entry of K, off or on the diagonal. A cell beyond the ends has zeros. */
    double stiffness(int cell, boolean off) {
        return has(cell) ? (off ? -1 : 1) / widths[cell] : 0;
    }

    /** A cell's entry of M. */
    double mass(int cell, boolean off) {
        return has(cell) ? widths[cell] * (off ? masses[cell] : 0.5 - masses[cell]) : 0;
    }
}
