package dev.resistivity.fitted.internal.field;

import dev.resistivity.fitted.internal.kernel.Kernels;

/**
 * Weights on the pairs as a sparse matrix W over the tree's sources, so that Σ weight · a(u_s, u_r) = Σ a(u_s, (Wu)_s).
 * Row s runs from {@code starts[s]} to before {@code starts[s + 1]}.
 *
 * @param partners where each column's source lies in a row of solutions
 * @param weights for each batch, the matrix's entries
 */
record Mixture(int[] starts, int[] partners, double[][] weights) {
    /** For weights that are a factor per pair times, in each batch, an entry per pair. */
    static Mixture of(Links links, int sources, int lanes, double[] factors, double[][] entries) {
        boolean[] wanted = new boolean[links.size()];
        int[] starts = new int[sources + 1];
        for (int link : links.ofPair()) {
            starts[links.second()[link / Kernels.RUN] + 1] += wanted[link] ? 0 : 1;
            wanted[link] = true;
        }
        for (int source = 0; source < sources; source++) {
            starts[source + 1] += starts[source];
        }
        int[] next = starts.clone();
        int[] places = new int[links.size()];
        int[] partners = new int[starts[sources]];
        for (int link = 0; link < places.length; link++) {
            if (wanted[link]) {
                places[link] = next[links.second()[link / Kernels.RUN]]++;
                partners[places[link]] = (links.first()[link / Kernels.RUN] + link % Kernels.RUN) * lanes;
            }
        }
        double[][] weights = new double[entries.length][partners.length * lanes];
        for (int batch = 0; batch < weights.length; batch++) {
            for (int i = 0; i < factors.length * lanes; i++) {
                weights[batch][places[links.ofPair()[i / lanes]] * lanes + i % lanes] +=
                        factors[i / lanes] * entries[batch][i];
            }
        }
        return new Mixture(starts, partners, weights);
    }
}
