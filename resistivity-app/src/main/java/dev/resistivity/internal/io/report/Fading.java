package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.domain.survey.PlottingPoints;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How an inverted model pales where the data see little. Coverage falls by more under a long line than under a short
 * one, so no fixed level suits all: cells keep their colour if they are covered as well as those where readings plot.
 *
 * @param full the coverage below which cells fade
 */
record Fading(double[] coverage, double full) {
    /** Cells are palest once their coverage is so many times lower. */
    private static final double SPAN = 4;

    private static final double PALEST = 0.85;

    static Optional<double[]> coverage(Volume volume) {
        return volume.cellArrays().stream()
                .filter(array -> array.name().equals("coverage"))
                .findFirst()
                .map(Volume.CellArray::values);
    }

    static Optional<Fading> of(Volume volume, PlottingPoints places) {
        return coverage(volume).map(coverage -> {
            Probe probe = new Probe(volume);
            double[] seen = IntStream.range(
                            0, places.layout().survey().readings().size())
                    .map(row -> probe.cellAt(places.point(row)))
                    .filter(cell -> cell >= 0 && coverage[cell] < 1)
                    .mapToDouble(cell -> coverage[cell])
                    .toArray();
            double[] sorted = (seen.length > 0 ? seen : coverage).clone();
            Arrays.sort(sorted);
            return new Fading(coverage, sorted[sorted.length / 50]);
        });
    }

    boolean isSeen(int cell) {
        return coverage[cell] >= full;
    }

    /** Of the veil over a cell, from 0 to 255. */
    int opacity(int cell) {
        return isSeen(cell) ? 0 : (int) (255 * PALEST * Math.min(1, Math.log(full / coverage[cell]) / Math.log(SPAN)));
    }

    String caption() {
        return " Colours fade where the data see little: below a coverage of " + Digits.of(full, 2) + ".";
    }
}
