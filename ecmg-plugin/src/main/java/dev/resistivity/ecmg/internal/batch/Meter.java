package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.solver.Load;
import java.util.List;

/** Follows one batch's pairs while its fields converge, so that the fields themselves need not be kept. */
final class Meter {
    private final Lattice lattice;
    private final int[] pairs;
    private final int[] lanes;
    private final Load.Nodal[] receivers;
    private final double[] plain;

    /** Starts from the fields u. */
    Meter(Batches batches, int batch, Lattice lattice, List<Load> loads, float[] u) {
        this.lattice = lattice;
        List<Integer> own = batches.pairsOf(batch);
        pairs = new int[own.size()];
        lanes = new int[pairs.length];
        receivers = new Load.Nodal[pairs.length];
        plain = new double[pairs.length];
        for (int t = 0; t < pairs.length; t++) {
            pairs[t] = own.get(t);
            lanes[t] = batches.lane(batches.solved(pairs[t]));
            receivers[t] = (Load.Nodal) loads.get(batches.sampled(pairs[t]));
            plain[t] = sample(receivers[t], u, lanes[t]);
        }
    }

    /** Adds a vector times a factor per lane. */
    void add(float[] factors, float[] vector) {
        for (int t = 0; t < pairs.length; t++) {
            plain[t] += factors[lanes[t]] * sample(receivers[t], vector, lanes[t]);
        }
    }

    /**
     * Writes the batch's pairs into {@code values}, and how far that moves them into {@code changes}. Other batches'
     * pairs are left alone.
     *
     * @param corrections one for each of the batch's pairs
     */
    void read(double[] corrections, double[] values, double[] changes) {
        for (int t = 0; t < pairs.length; t++) {
            double value = plain[t] + corrections[t];
            changes[pairs[t]] = value - values[pairs[t]];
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
}
