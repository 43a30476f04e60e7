package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.solver.Products;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * J = ∂R / ∂ ln ρ, with a row per reading and a column per parameter. By reciprocity a pole potential's derivative is
 * Σ uᵢᵀ K uⱼ over the parameter's cells, and a reading is a fixed sum of pole potentials, so no further solve is needed.
 * A reading that is not simulated has a row of zeros.
 */
public final class Jacobian {
    private final List<Block> blocks;
    private final int readings;
    private final int parameters;

    /**
     * What one mesh adds.
     *
     * @param owners per cell, its parameter, or −1 for none
     */
    public record Term(Products products, PoleWeights weights, int[] owners) {}

    /** A term with the row of each of its measurements, or −1 where it does not count. */
    record Block(Term term, int[] rows) {}

    Jacobian(List<Block> blocks, int readings, int parameters) {
        this.blocks = List.copyOf(blocks);
        this.readings = readings;
        this.parameters = parameters;
    }

    /** ∂ ln |R| / ∂ ln ρ, given each reading's R. */
    public Jacobian logarithmic(double[] resistances) {
        List<Block> scaled = new ArrayList<>();
        for (Block block : blocks) {
            int[] rows = block.rows;
            PoleWeights weights = block.term.weights.times(
                    m -> rows[m] < 0 || resistances[rows[m]] == 0 ? 0 : 1 / resistances[rows[m]]);
            scaled.add(new Block(new Term(block.term.products, weights, block.term.owners), rows));
        }
        return new Jacobian(scaled, readings, parameters);
    }

    public int readings() {
        return readings;
    }

    public int parameters() {
        return parameters;
    }

    public double[] times(double[] v) {
        double[] sums = new double[readings];
        for (Block block : blocks) {
            double[] poles = block.term.products.sumOverCells(Arrays.stream(block.term.owners)
                    .mapToDouble(p -> p < 0 ? 0 : v[p])
                    .toArray());
            for (int m = 0; m < block.rows.length; m++) {
                if (block.rows[m] >= 0) {
                    sums[block.rows[m]] += block.term.weights.reading(m, poles);
                }
            }
        }
        return sums;
    }

    public double[] transposeTimes(double[] w) {
        double[] sums = new double[parameters];
        for (Block block : blocks) {
            double[] own = Arrays.stream(block.rows)
                    .mapToDouble(row -> row < 0 ? 0 : w[row])
                    .toArray();
            double[] cells = block.term.products.sumOverPairs(block.term.weights.spread(own));
            for (int cell = 0; cell < cells.length; cell++) {
                if (block.term.owners[cell] >= 0) {
                    sums[block.term.owners[cell]] += cells[cell];
                }
            }
        }
        return sums;
    }

    /** The bytes that {@link #columns} takes. */
    public static long bytes(int readings, int parameters) {
        return (4L * readings + 24) * parameters;
    }

    /** All of J, a column per parameter. */
    public float[][] columns() {
        long needed = bytes(readings, parameters);
        float[][] columns;
        try {
            if (needed > Runtime.getRuntime().maxMemory()) {
                throw tooLarge(needed);
            }
            columns = new float[parameters][readings];
        } catch (OutOfMemoryError full) {
            throw tooLarge(needed);
        }
        for (Block block : blocks) {
            int[] rows = block.rows;
            block.term.products.sumOverGroups(block.term.owners, (parameter, poles) -> {
                float[] column = columns[parameter];
                for (int m = 0; m < rows.length; m++) {
                    if (rows[m] >= 0) {
                        column[rows[m]] += (float) block.term.weights.reading(m, poles);
                    }
                }
            });
        }
        return columns;
    }

    private static InputException tooLarge(long bytes) {
        return new InputException("the Jacobian needs " + (bytes + 999_999) / 1_000_000
                + " MB, more than the heap has free; use fewer parameters, or give the JVM more");
    }
}
