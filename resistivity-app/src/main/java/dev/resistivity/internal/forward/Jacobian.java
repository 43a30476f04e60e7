package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.MergedCells;
import dev.resistivity.solver.Products;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * J = ∂R / ∂ ln ρ, with a row per reading and a column per parameter. By reciprocity a pole potential's derivative is
 * Σ uᵢᵀ K uⱼ over the parameter's cells, and a reading is a fixed sum of pole potentials, so no further solve is needed.
 * A reading that is not simulated has a row of zeros.
 */
public final class Jacobian {
    private final List<Part> parts;
    private final int readings;
    private final int parameters;

    /**
     * What one mesh adds.
     *
     * @param owners per cell of the mesh, the merged cell that holds it, or −1 for none
     */
    public record Term(Products products, PoleWeights weights, int[] owners, MergedCells cells) {
        /** On a mesh that follows every parameter cell of its job. */
        public Term(Products products, PoleWeights weights, int[] owners, Job job) {
            this(products, weights, owners, MergedCells.none(job.cells().orElseThrow()));
        }
    }

    /** A term with the row of each of its measurements, or −1 where it does not count. */
    record Block(Term term, int[] rows) {}

    /**
     * The rows that one sequence of meshes gives, with a column per merged cell.
     *
     * @param measurements those of the terms that count
     * @param rows of each of them
     */
    public record Part(List<Term> terms, int[] measurements, int[] rows) {
        public MergedCells cells() {
            return terms.get(0).cells;
        }

        /** Overwrites the first columns with those of some merged cells. */
        public void fill(int[] wanted, float[][] columns) {
            int[] places = new int[cells().cells().count()];
            Arrays.fill(places, -1);
            for (int place = 0; place < wanted.length; place++) {
                places[wanted[place]] = place;
                Arrays.fill(columns[place], 0);
            }
            for (Term term : terms) {
                int[] groups = new int[term.owners.length];
                Arrays.setAll(groups, cell -> term.owners[cell] < 0 ? -1 : places[term.owners[cell]]);
                term.products.sumOverGroups(groups, (place, poles) -> {
                    float[] column = columns[place];
                    for (int i = 0; i < measurements.length; i++) {
                        column[i] += (float) term.weights.reading(measurements[i], poles);
                    }
                });
            }
        }
    }

    /** Blocks that follow each other with the same rows are of one part. */
    Jacobian(List<Block> blocks, int readings, int parameters) {
        this(readings, parameters, new ArrayList<>());
        for (int first = 0, end = 1; first < blocks.size(); first = end++) {
            int[] rows = blocks.get(first).rows;
            while (end < blocks.size() && Arrays.equals(blocks.get(end).rows, rows)) {
                end++;
            }
            parts.add(new Part(
                    blocks.subList(first, end).stream().map(Block::term).toList(),
                    IntStream.range(0, rows.length).filter(m -> rows[m] >= 0).toArray(),
                    Arrays.stream(rows).filter(row -> row >= 0).toArray()));
        }
    }

    private Jacobian(int readings, int parameters, List<Part> parts) {
        this.parts = parts;
        this.readings = readings;
        this.parameters = parameters;
    }

    /** ∂ ln |R| / ∂ ln ρ, given each reading's R. */
    public Jacobian logarithmic(double[] resistances) {
        List<Part> scaled = new ArrayList<>();
        for (Part part : parts) {
            double[] factors = perMeasurement(part, row -> resistances[row] == 0 ? 0 : 1 / resistances[row]);
            List<Term> terms = part.terms.stream()
                    .map(term -> new Term(term.products, term.weights.times(m -> factors[m]), term.owners, term.cells))
                    .toList();
            scaled.add(new Part(terms, part.measurements, part.rows));
        }
        return new Jacobian(readings, parameters, scaled);
    }

    private static double[] perMeasurement(Part part, IntToDoubleFunction ofRow) {
        double[] values = new double[part.terms.get(0).weights.pairs().measurementCount()];
        for (int i = 0; i < part.rows.length; i++) {
            values[part.measurements[i]] = ofRow.applyAsDouble(part.rows[i]);
        }
        return values;
    }

    public int readings() {
        return readings;
    }

    public int parameters() {
        return parameters;
    }

    /** No two share a row. */
    public List<Part> parts() {
        return List.copyOf(parts);
    }

    public double[] times(double[] v) {
        double[] sums = new double[readings];
        for (Part part : parts) {
            double[] merged = part.cells().mean(v);
            for (Term term : part.terms) {
                double[] poles = term.products.sumOverCells(Arrays.stream(term.owners)
                        .mapToDouble(p -> p < 0 ? 0 : merged[p])
                        .toArray());
                for (int i = 0; i < part.rows.length; i++) {
                    sums[part.rows[i]] += term.weights.reading(part.measurements[i], poles);
                }
            }
        }
        return sums;
    }

    public double[] transposeTimes(double[] w) {
        double[] sums = new double[parameters];
        for (Part part : parts) {
            double[] own = perMeasurement(part, row -> w[row]);
            double[] merged = new double[part.cells().cells().count()];
            for (Term term : part.terms) {
                double[] cells = term.products.sumOverPairs(term.weights.spread(own));
                for (int cell = 0; cell < cells.length; cell++) {
                    if (term.owners[cell] >= 0) {
                        merged[term.owners[cell]] += cells[cell];
                    }
                }
            }
            part.cells().shareOut(merged, sums);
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
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw tooLarge(needed);
        }
        try {
            float[][] columns = new float[parameters][readings];
            for (Part part : parts) {
                int count = part.cells().cells().count();
                if (parts.size() == 1 && count == parameters) {
                    part.fill(IntStream.range(0, count).toArray(), columns);
                    Arrays.stream(columns).forEach(column -> moveToRows(column, part.rows));
                } else {
                    float[][] own = new float[count][part.rows.length];
                    part.fill(IntStream.range(0, count).toArray(), own);
                    part.cells().shareOut(own, part.rows, columns);
                }
            }
            return columns;
        } catch (OutOfMemoryError full) {
            throw tooLarge(needed);
        }
    }

    /** Moves the first entries to their rows, which increase, and leaves zeros between them. */
    private static void moveToRows(float[] column, int[] rows) {
        for (int i = rows.length - 1; i >= 0 && rows[i] > i; i--) {
            column[rows[i]] = column[i];
            column[i] = 0;
        }
    }

    private static InputException tooLarge(long bytes) {
        return new InputException("the Jacobian needs " + (bytes + 999_999) / 1_000_000
                + " MB, more than the heap has free; use fewer parameters, or give the JVM more");
    }
}
