package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.solver.Load;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads one batch's pairs from its fields while they converge.
 *
 * <p>The plain value fⱼ·uᵢ is off by uⱼᵀA eᵢ, with eᵢ the error of uᵢ. Adding rᵢ·Wⱼ, with Wⱼ the receiver's first
 * guess, leaves (uⱼ − Wⱼ)ᵀA eᵢ: the product of two small errors. As Wⱼ = QVⱼ, that term is (Qᵀrᵢ)·Vⱼ, a product on the
 * grid before, so it is cheap and needs no other batch's fields on this grid.
 */
final class Meter {
    /** Receivers per call of {@link Kernels#gram}. */
    private static final int GROUP = 8;

    private final Lattice lattice;
    private final List<Load> loads;
    private final int[] pairs;
    private final int[] lanes;
    private final int[] receivers;
    private final @Nullable Seeds seeds;

    /** The groups of receivers in use, and per pair its place among their sums. */
    private final int[] groups;

    private final int[] places;

    /** Every batch's seed, and room for a projected residual. */
    record Seeds(FirstGuess guess, float[][] ofBatch, float[] projected) {}

    Meter(Batches batches, int batch, Lattice lattice, List<Load> loads, @Nullable Seeds seeds) {
        this.lattice = lattice;
        this.loads = loads;
        this.seeds = seeds;
        List<Integer> own = batches.pairsOf(batch);
        pairs = new int[own.size()];
        lanes = new int[pairs.length];
        receivers = new int[pairs.length];
        places = new int[pairs.length];
        int width = Math.max(lattice.lanes(), GROUP);
        int[] found = new int[batches.count() * width / GROUP];
        Arrays.fill(found, -1);
        int[] used = new int[found.length];
        int count = 0;
        for (int t = 0; t < pairs.length; t++) {
            pairs[t] = own.get(t);
            lanes[t] = batches.lane(batches.solved(pairs[t]));
            receivers[t] = batches.sampled(pairs[t]);
            if (seeds != null) {
                int column = batches.batch(receivers[t]) * width + batches.lane(receivers[t]);
                if (found[column / GROUP] < 0) {
                    found[column / GROUP] = count;
                    used[count++] = column / GROUP;
                }
                places[t] = (found[column / GROUP] * GROUP + column % GROUP) * lattice.lanes() + lanes[t];
            }
        }
        groups = Arrays.copyOf(used, count);
    }

    /** Writes the batch's pairs into {@code values}, leaving other batches' alone. */
    void read(Team team, float[] u, float[] residual, double[] values) {
        double[] corrections = seeds == null ? null : corrections(team, seeds, residual);
        for (int t = 0; t < pairs.length; t++) {
            Load.Nodal receiver = (Load.Nodal) loads.get(receivers[t]);
            values[pairs[t]] = sample(receiver, u, lanes[t]) + (corrections == null ? 0 : corrections[places[t]]);
        }
    }

    private double sample(Load.Nodal receiver, float[] u, int lane) {
        int[] nodes = receiver.nodes();
        double[] weights = receiver.values();
        int start = lattice.at(lattice.margin()) + lane;
        double sum = 0;
        for (int n = 0; n < nodes.length; n++) {
            sum += weights[n] * u[start + nodes[n] * lattice.lanes()];
        }
        return sum;
    }

    private double[] corrections(Team team, Seeds seeds, float[] residual) {
        seeds.guess().project(team, residual, seeds.projected());
        Lattice middle = seeds.guess().middle();
        int perBatch = Math.max(middle.lanes() / GROUP, 1);
        int size = GROUP * middle.lanes();
        double[] sums = new double[groups.length * size];
        team.workers().ranges(groups.length, (from, to) -> {
            float[] part = new float[size];
            for (int k = 0; k < middle.nz(); k++) {
                int at = middle.at(middle.node(0, 0, k));
                for (int g = from; g < to; g++) {
                    float[] seed = seeds.ofBatch()[groups[g] / perBatch];
                    int lane = groups[g] % perBatch * GROUP;
                    team.kernels().gram(seeds.projected(), at, seed, at + lane, middle.plane(), part);
                    for (int t = 0; t < size; t++) {
                        sums[g * size + t] += part[t];
                    }
                }
            }
        });
        return sums;
    }

    /** Keeps in {@code changes}, for the batch's pairs, factor · (values − before), and sets before to the values. */
    void compare(double[] values, double[] before, double factor, double[] changes) {
        for (int pair : pairs) {
            changes[pair] = factor * (values[pair] - before[pair]);
            before[pair] = values[pair];
        }
    }
}
