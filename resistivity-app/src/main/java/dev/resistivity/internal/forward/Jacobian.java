package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.forward.tensor.halfspace.CorrectionFactors;
import dev.resistivity.solver.Products;
import java.util.Arrays;
import java.util.List;

/**
 * J = ∂R / ∂ ln ρ, or ∂ ln |R| / ∂ ln ρ, with a row per reading and a column per parameter. A pole potential's
 * derivative is Σ uᵢᵀ K uⱼ over the parameter's cells, and a reading is a fixed sum of pole potentials on two grids, so
 * no further solve is needed. A reading that is not simulated has a row of zeros.
 */
public final class Jacobian {
    private final FrozenGrids grids;
    private final Measurements layout;
    private final List<Part> parts;

    /**
     * What one grid adds.
     *
     * @param owners per cell, its parameter
     * @param shares per measurement, the factor on this grid's derivative
     */
    record Part(Products products, CorrectionFactors weights, int[] owners, double[] shares) {}

    /** Valid until the grids are solved again or closed. */
    public Jacobian(FrozenGrids grids, FrozenGrids.Solved solved, boolean logarithmic) {
        this.grids = grids;
        layout = grids.layout();
        parts = grids.parts(solved.ascent());
        if (logarithmic) {
            double[] resistances = solved.estimate().resistances();
            for (Part part : parts) {
                Arrays.setAll(part.shares(), m -> resistances[m] == 0 ? 0 : part.shares()[m] / resistances[m]);
            }
        }
    }

    public double[] times(double[] v) {
        double[] sums = new double[grids.readings()];
        for (Part part : parts) {
            double[] poles = part.products().sumOverCells(FrozenGrids.perCell(part.owners(), v));
            for (int m = 0; m < layout.measurementCount(); m++) {
                sums[layout.row(m)] += part.shares()[m] * part.weights().reading(m, poles);
            }
        }
        return sums;
    }

    public double[] transposeTimes(double[] w) {
        double[] sums = new double[grids.parameters()];
        double[] shared = new double[layout.measurementCount()];
        for (Part part : parts) {
            Arrays.setAll(shared, m -> part.shares()[m] * w[layout.row(m)]);
            double[] cells = part.products().sumOverPairs(part.weights().spread(shared));
            for (int cell = 0; cell < cells.length; cell++) {
                sums[part.owners()[cell]] += cells[cell];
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
        long needed = bytes(grids.readings(), grids.parameters());
        float[][] columns;
        try {
            if (needed > Runtime.getRuntime().maxMemory()) {
                throw tooLarge(needed);
            }
            columns = new float[grids.parameters()][grids.readings()];
        } catch (OutOfMemoryError full) {
            throw tooLarge(needed);
        }
        for (Part part : parts) {
            part.products().sumOverGroups(part.owners(), (parameter, poles) -> {
                float[] column = columns[parameter];
                for (int m = 0; m < layout.measurementCount(); m++) {
                    column[layout.row(m)] +=
                            (float) (part.shares()[m] * part.weights().reading(m, poles));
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
