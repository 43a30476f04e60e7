package dev.resistivity.ecmg.internal.batch;

import java.util.Arrays;

/**
 * Takes the smooth part of the iteration's error out of the pairs' values.
 *
 * <p>The plain value fⱼ·uᵢ is off by uⱼᵀA eᵢ, with eᵢ the error of uᵢ. Adding rᵢ·Qwⱼ, with wⱼ the receiver's field on
 * the grid before and Q the first guess's interpolation, leaves (uⱼ − Qwⱼ)ᵀA eᵢ: the product of two small errors. It is summed on that grid, as Qᵀrᵢ·wⱼ.
 */
final class Correction {
    /** Receivers per call of {@link Kernels#gram}. */
    static final int GROUP = 8;

    /** Nodes per call, few enough for their residuals to stay in the first cache. */
    private static final int RUN = 256;

    private final Batches batches;
    private final Stage coarse;
    private final Transfer restriction;

    /** The coarse stage holds the fields of all sources and receivers. Teams may share the result. */
    Correction(Batches batches, Stage coarse, FirstGuess guess) {
        this.batches = batches;
        this.coarse = coarse;
        restriction = guess.transposed();
    }

    /** What to add to each of a batch's pairs. Overwrites the scratch, a vector on the coarse grid. */
    double[] of(int batch, Team team, float[] residual, float[] scratch) {
        restriction.shrink(team, residual, scratch);
        int[] groups = batches.receiverGroups(batch);
        double[][] sums = products(team, scratch, groups);
        int lanes = coarse.lattice.lanes();
        return batches.pairsOf(batch).stream()
                .mapToDouble(pair -> {
                    int receiver = batches.sampled(pair);
                    int place = batches.lane(receiver) % GROUP * lanes + batches.lane(batches.solved(pair));
                    return sums[Arrays.binarySearch(groups, batches.group(receiver))][place];
                })
                .toArray();
    }

    /** Per group, the dot product of each of its fields with each lane of the residual. */
    private double[][] products(Team team, float[] residual, int[] groups) {
        Lattice lattice = coarse.lattice;
        int perBatch = Math.max(lattice.lanes() / GROUP, 1);
        int end = lattice.node(0, 0, lattice.nz());
        double[][] sums = new double[groups.length][GROUP * lattice.lanes()];
        team.workers().ranges(groups.length, (from, to) -> {
            float[] part = new float[GROUP * lattice.lanes()];
            for (int node = lattice.margin(); node < end; node += RUN) {
                int at = lattice.at(node);
                for (int g = from; g < to; g++) {
                    float[] fields = coarse.fields[groups[g] / perBatch];
                    int lane = groups[g] % perBatch * GROUP;
                    team.kernels().gram(residual, at, fields, at + lane, Math.min(RUN, end - node), part);
                    Lattice.accumulate(part, sums[g], 0);
                }
            }
        });
        return sums;
    }
}
