package dev.resistivity.ecmg.internal.batch;

import java.util.List;
import java.util.Map;

/** Follows those of a batch's fields that are wanted whole, each in an array of its own in the grid's order. */
final class WantedFields {
    private final Lattice lattice;
    private final int[] lanes;
    private final float[][] fields;

    /** Starts from u, and enters the arrays under their loads. */
    WantedFields(
            Batches batches, int batch, List<Integer> wanted, Lattice lattice, float[] u, Map<Integer, float[]> all) {
        this.lattice = lattice;
        List<Integer> own = wanted.stream()
                .filter(load -> batches.batch(load) == batch)
                .distinct()
                .toList();
        lanes = new int[own.size()];
        fields = new float[own.size()][lattice.plane() * lattice.nz()];
        float[] ones = new float[lattice.lanes()];
        for (int f = 0; f < lanes.length; f++) {
            lanes[f] = batches.lane(own.get(f));
            ones[lanes[f]] = 1;
            all.put(own.get(f), fields[f]);
        }
        add(ones, u);
    }

    /** Adds a vector times a factor per lane. */
    void add(float[] factors, float[] vector) {
        for (int first = 0; lanes.length > 0 && first < fields[0].length; first += lattice.nx()) {
            for (int f = 0; f < lanes.length; f++) {
                addRow(factors[lanes[f]], vector, lattice.at(lattice.margin() + first) + lanes[f], fields[f], first);
            }
        }
    }

    private void addRow(float factor, float[] vector, int at, float[] field, int first) {
        for (int i = 0; i < lattice.nx(); i++) {
            field[first + i] += factor * vector[at + i * lattice.lanes()];
        }
    }
}
