package dev.resistivity.fitted.internal.field;

import dev.resistivity.fitted.internal.element.Medium;
import dev.resistivity.fitted.internal.frontal.Machine;
import dev.resistivity.fitted.internal.frontal.Substitution;
import dev.resistivity.fitted.internal.kernel.Buffers;
import dev.resistivity.solver.Products;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The products Σ w · u_sourceᵀ (K + k²M) u_receiver over the wavenumbers, with K and M a cell's matrices. */
public final class FieldProducts implements Products {
    /** Sums over all cells are made of so many parts, whatever the number of threads. */
    private static final int PARTS = 32;

    private final Discretisation on;
    private final Machine machine;
    private final Medium medium;
    private final Fields fields;
    private final Runnable checkValid;
    private final Links links;
    private final int[] cellOrder;
    private final int lanes;

    /** For each batch, k² and the pairs' weights. */
    private final double[][] squares;

    private final double[][] weights;
    private final Buffers patches;

    /** {@code checkValid} throws once the fields belong to another solve. */
    public FieldProducts(
            Discretisation on, Machine machine, Medium medium, Fields fields, double[][] weights, Runnable checkValid) {
        this.on = on;
        this.machine = machine;
        this.medium = medium;
        this.fields = fields;
        this.checkValid = checkValid;
        links = Links.of(on);
        cellOrder = on.tree().cellOrder();
        lanes = machine.lanes();
        squares = new double[fields.batches()][];
        this.weights = new double[fields.batches()][];
        for (int batch = 0; batch < squares.length; batch++) {
            squares[batch] = machine.squares(on.problem().wavenumbers(), batch);
            this.weights[batch] = Lanes.interleave(weights, batch, lanes);
        }
        patches = new Buffers(Patch.doubles(on, lanes, links.size()));
    }

    /** What is held beside the fields and the factor. */
    public static long bytes(Discretisation on, Machine machine) {
        int lanes = machine.lanes();
        long pairs = on.problem().pairs().size();
        long perThread = Substitution.bytes(on.tree(), on.tree().sourceCount(), lanes, 0)
                + Buffers.bytes(Patch.doubles(on, lanes, Links.most(on)));
        return machine.threads() * perThread
                + 8 * pairs * (PARTS + 2L * lanes * machine.batches(on.problem().wavenumbers().length));
    }

    @Override
    public double[] sumOverCells(double[] cellWeights) {
        require(cellWeights.length, cellOrder.length, "cell");
        int[] cells =
                Arrays.stream(cellOrder).filter(cell -> cellWeights[cell] != 0).toArray();
        double[][] parts = new double[PARTS][];
        machine.workers()
                .forEach(
                        PARTS,
                        part -> parts[part] =
                                sum(cells, start(cells, part), start(cells, part + 1), cell -> cellWeights[cell]));
        double[] total = new double[links.ofPair().length];
        for (double[] part : parts) {
            Arrays.setAll(total, pair -> total[pair] + part[pair]);
        }
        return total;
    }

    private static int start(int[] cells, int part) {
        return (int) ((long) cells.length * part / PARTS);
    }

    @Override
    public void sumOverGroups(int[] groups, GroupSink sink) {
        require(groups.length, cellOrder.length, "cell");
        long[] keys = new long[cellOrder.length];
        int count = 0;
        for (int place = 0; place < cellOrder.length; place++) {
            if (groups[cellOrder[place]] >= 0) {
                keys[count++] = ((long) groups[cellOrder[place]] << 32) | place;
            }
        }
        Arrays.sort(keys, 0, count);
        int[] cells = new int[count];
        int[] starts = new int[count + 1];
        int found = 0;
        for (int i = 0; i < count; i++) {
            cells[i] = cellOrder[(int) keys[i]];
            if (i == 0 || groups[cells[i]] != groups[cells[i - 1]]) {
                starts[found++] = i;
            }
        }
        starts[found] = count;
        machine.workers()
                .forEach(
                        found,
                        i -> sink.accept(groups[cells[starts[i]]], sum(cells, starts[i], starts[i + 1], cell -> 1)));
    }

    /** Each pair's product, weighted and summed over a stretch of cells. */
    private double[] sum(int[] cells, int from, int to, IntToDoubleFunction cellWeights) {
        double[] buffer = patches.borrow();

        Patch patch = new Patch(on, machine, medium, buffer);
        double[] sums = new double[links.ofPair().length];
        for (int batch = 0; batch < squares.length; batch++) {
            patch.clearLinks(links);
            for (int next = from; next < to; ) {
                machine.checkCancelled();
                next = patch.take(cells, next, to);
                patch.load(fields, batch);
                for (int i = 0; i < patch.cellCount(); i++) {
                    patch.subtractApplied(i, cellWeights.applyAsDouble(patch.cell(i)), squares[batch]);
                }
                patch.subtractDots(links);
            }
            patch.weighLinks(links, weights[batch], sums);
        }
        patches.giveBack(buffer);

        return sums;
    }

    /** Mixes each source's partners into one field first, so that a cell's work is per source and not per pair. */
    @Override
    public double[] sumOverPairs(double[] pairWeights) {
        require(pairWeights.length, links.ofPair().length, "pair");
        Mixture mixture = Mixture.of(links, on.tree().sourceCount(), lanes, pairWeights, weights);
        double[] sums = new double[cellOrder.length];
        machine.workers().forEach(PARTS, part -> {
            double[] buffer = patches.borrow();
            Patch patch = new Patch(on, machine, medium, buffer);
            for (int from = start(cellOrder, part), to = start(cellOrder, part + 1); from < to; ) {
                machine.checkCancelled();
                from = patch.take(cellOrder, from, to);
                for (int batch = 0; batch < squares.length; batch++) {
                    patch.load(fields, batch);
                    patch.subtractMixed(mixture, batch);
                    for (int i = 0; i < patch.cellCount(); i++) {
                        sums[patch.cell(i)] += patch.negatedTrace(i, squares[batch]);
                    }
                }
            }
            patches.giveBack(buffer);
        });
        return sums;
    }

    private void require(int given, int needed, String what) {
        checkValid.run();
        if (given != needed) {
            throw new IllegalArgumentException("one number per " + what + " makes " + needed + ", not " + given);
        }
    }
}
