package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.solver.Load;
import java.util.Arrays;
import java.util.List;

/**
 * Follows one batch's pairs while its fields converge.
 *
 * <p>The plain value fⱼ·uᵢ is off by uⱼᵀA eᵢ, with eᵢ the error of uᵢ. Adding rᵢ·wⱼ, with wⱼ a rough field of the
 * receiver, leaves (uⱼ − wⱼ)ᵀA eᵢ: the product of two small errors.
 */
final class Meter {
    /** Receivers per call of {@link Kernels#gram}. */
    static final int GROUP = 8;

    /** Nodes per call, few enough for their residuals to stay in the first cache. */
    private static final int RUN = 256;

    private final Lattice lattice;
    private final int[] pairs;
    private final int[] lanes;
    private final Load.Nodal[] receivers;
    private final double[] plain;
    private final float[][] rough;

    /** The groups of receivers in use, and per pair its place among their sums. */
    private final int[] groups;

    private final int[] places;

    /** {@code rough} has every batch's fields, which must stand still, or none for plain values. */
    Meter(Batches batches, int batch, Lattice lattice, List<Load> loads, float[][] rough) {
        this.lattice = lattice;
        this.rough = rough;
        List<Integer> own = batches.pairsOf(batch);
        pairs = new int[own.size()];
        lanes = new int[pairs.length];
        receivers = new Load.Nodal[pairs.length];
        plain = new double[pairs.length];
        places = new int[pairs.length];
        groups = rough.length == 0 ? new int[0] : batches.receiverGroups(batch);
        for (int t = 0; t < pairs.length; t++) {
            pairs[t] = own.get(t);
            lanes[t] = batches.lane(batches.solved(pairs[t]));
            int receiver = batches.sampled(pairs[t]);
            receivers[t] = (Load.Nodal) loads.get(receiver);
            if (rough.length > 0) {
                int group = Arrays.binarySearch(groups, batches.group(receiver));
                places[t] = (group * GROUP + batches.lane(receiver) % GROUP) * lattice.lanes() + lanes[t];
            }
        }
    }

    void start(float[] u) {
        for (int t = 0; t < pairs.length; t++) {
            plain[t] = sample(receivers[t], u, lanes[t]);
        }
    }

    void advance(ConjugateGradients.Step step) {
        for (int t = 0; t < pairs.length; t++) {
            plain[t] += step.lengths()[lanes[t]] * sample(receivers[t], step.direction(), lanes[t]);
        }
    }

    /**
     * Writes the batch's pairs into {@code values}, and the factor times how far they moved into {@code changes}.
     * Other batches' pairs are left alone.
     */
    void read(Team team, float[] residual, double[] values, double factor, double[] changes) {
        double[] corrections = corrections(team, residual);
        for (int t = 0; t < pairs.length; t++) {
            double value = plain[t] + (groups.length == 0 ? 0 : corrections[places[t]]);
            changes[pairs[t]] = factor * (value - values[pairs[t]]);
            values[pairs[t]] = value;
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

    private double[] corrections(Team team, float[] residual) {
        int size = GROUP * lattice.lanes();
        int perBatch = Math.max(lattice.lanes() / GROUP, 1);
        int end = lattice.node(0, 0, lattice.nz());
        double[] sums = new double[groups.length * size];
        team.workers().ranges(groups.length, (from, to) -> {
            float[] part = new float[size];
            for (int node = lattice.margin(); node < end; node += RUN) {
                int at = lattice.at(node);
                for (int g = from; g < to; g++) {
                    float[] fields = rough[groups[g] / perBatch];
                    int lane = groups[g] % perBatch * GROUP;
                    team.kernels().gram(residual, at, fields, at + lane, Math.min(RUN, end - node), part);
                    add(part, sums, g * size);
                }
            }
        });
        return sums;
    }

    private static void add(float[] part, double[] sums, int at) {
        for (int t = 0; t < part.length; t++) {
            sums[at + t] += part[t];
        }
    }
}
