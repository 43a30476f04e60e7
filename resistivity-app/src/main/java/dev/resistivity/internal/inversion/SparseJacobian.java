package dev.resistivity.internal.inversion;

import dev.resistivity.internal.domain.earth.MergedCells;
import dev.resistivity.internal.forward.Jacobian;
import dev.resistivity.internal.forward.Repeats;
import dev.resistivity.internal.inversion.fitting.CompressedMatrix;
import dev.resistivity.internal.inversion.fitting.LinearMap;
import dev.resistivity.solver.internal.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A Jacobian too large to hold whole: each part's rows are compressed on that part's merged cells. */
final class SparseJacobian implements LinearMap {
    /** A wavelet of unit height in ln ρ is dropped from a reading that it changes by less than this share. */
    private static final double NEGLIGIBLE = 2e-4;

    private final List<Part> parts = new ArrayList<>();
    private final int readings;
    private final int parameters;

    /** The matrix has the distinct rows alone; the others are found in it as {@link Repeats} says. */
    private record Part(
            int[] rows, int[] firsts, double[] signs, int distinct, MergedCells cells, CompressedMatrix matrix) {}

    /** Takes at most about so many bytes, and does not refer to the Jacobian afterwards. */
    SparseJacobian(Jacobian jacobian, double[] resistances, long bytes, Workers workers) {
        readings = jacobian.readings();
        parameters = jacobian.parameters();
        for (Jacobian.Part part : jacobian.parts()) {
            Repeats repeats = Repeats.in(part);
            double[] least = Arrays.stream(repeats.distinct().rows())
                    .mapToDouble(row -> NEGLIGIBLE * Math.abs(resistances[row]))
                    .toArray();
            parts.add(new Part(
                    part.rows(),
                    repeats.firsts(),
                    repeats.signs(),
                    least.length,
                    part.cells(),
                    new CompressedMatrix(
                            part.cells().cells().shape(),
                            repeats.distinct()::fill,
                            least,
                            bytes / readings * least.length,
                            workers)));
        }
    }

    @Override
    public double[] times(double[] v) {
        double[] sums = new double[readings];
        for (Part part : parts) {
            double[] own = part.matrix.times(part.cells.mean(v));
            for (int i = 0; i < part.rows.length; i++) {
                sums[part.rows[i]] = part.signs[i] * own[part.firsts[i]];
            }
        }
        return sums;
    }

    @Override
    public double[] transposeTimes(double[] w) {
        double[] sums = new double[parameters];
        for (Part part : parts) {
            double[] own = new double[part.distinct];
            for (int i = 0; i < part.rows.length; i++) {
                own[part.firsts[i]] += part.signs[i] * w[part.rows[i]];
            }
            part.cells.shareOut(part.matrix.transposeTimes(own), sums);
        }
        return sums;
    }
}
