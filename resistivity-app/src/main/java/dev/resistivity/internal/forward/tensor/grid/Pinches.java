package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.solver.Grid;
import java.util.Arrays;

/**
 * Finds conductors that touch only along an edge or at a corner, as on a chequerboard. Round any other edge the potential
 * goes as d^λ with λ ≥ ½, which grading allows for. Here λ falls to zero as the contrast grows.
 */
public final class Pinches {
    /** A chequerboard of this contrast has λ = ⅔, as the edge of a perfect conductor does. */
    private static final double CONTRAST = 3;

    private Pinches() {}

    /** On a grid with a node inside every edge of the earth. */
    public static boolean exist(Grid grid, Conductivity conductivity) {
        double[] sigma = new double[grid.cellCount()];
        Arrays.setAll(
                sigma,
                cell -> conductivity.isTensor()
                        ? conductivity.at(cell).mean()
                        : conductivity.values()[cell]);
        int nx = grid.cells(0);
        int ny = grid.cells(1);
        double[] round = new double[8];
        for (int first = 0; first < sigma.length - nx * ny; first++) {
            if (first % nx < nx - 1 && first / nx % ny < ny - 1) {
                for (int c = 0; c < 8; c++) {
                    round[c] = sigma[first + (c & 1) + nx * ((c >> 1 & 1) + ny * (c >> 2))];
                }
                if (isPinched(round)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether one of the eight cells round a node reaches the best conductor of them only through far worse ones. */
    private static boolean isPinched(double[] round) {
        int best = 0;
        double least = round[0];
        for (int c = 1; c < 8; c++) {
            best = round[c] > round[best] ? c : best;
            least = Math.min(least, round[c]);
        }
        if (round[best] <= CONTRAST * least) {
            return false;
        }
        // Per cell, the worst conductivity on its best way there, through faces.
        double[] way = new double[8];
        way[best] = round[best];
        for (int pass = 0; pass < 4; pass++) {
            for (int c = 0; c < 8; c++) {
                way[c] = Math.max(way[c], Math.min(round[c], Math.max(way[c ^ 1], Math.max(way[c ^ 2], way[c ^ 4]))));
            }
        }
        for (int c = 0; c < 8; c++) {
            if (round[c] > CONTRAST * way[c]) {
                return true;
            }
        }
        return false;
    }
}
