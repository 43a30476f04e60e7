package dev.resistivity.internal.inversion;

import dev.resistivity.internal.domain.earth.MergedCells;
import dev.resistivity.internal.forward.Jacobian;
import dev.resistivity.internal.inversion.fitting.CompressedMatrix;
import dev.resistivity.internal.inversion.fitting.LinearMap;
import dev.resistivity.internal.inversion.fitting.Vectors;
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

    private record Part(int[] rows, MergedCells cells, CompressedMatrix matrix) {}

    /** Takes at most about so many bytes, and does not refer to the Jacobian afterwards. */
    SparseJacobian(Jacobian jacobian, double[] resistances, long bytes, Workers workers) {
        readings = jacobian.readings();
        parameters = jacobian.parameters();
        for (Jacobian.Part part : jacobian.parts()) {
            double[] least = Arrays.stream(part.rows())
                    .mapToDouble(row -> NEGLIGIBLE * Math.abs(resistances[row]))
                    .toArray();
            parts.add(new Part(
                    part.rows(),
                    part.cells(),
                    new CompressedMatrix(
                            part.cells().cells().shape(),
                            part::fill,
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
            for (int i = 0; i < own.length; i++) {
                sums[part.rows[i]] = own[i];
            }
        }
        return sums;
    }

    @Override
    public double[] transposeTimes(double[] w) {
        double[] sums = new double[parameters];
        for (Part part : parts) {
            part.cells.shareOut(part.matrix.transposeTimes(Vectors.at(w, part.rows)), sums);
        }
        return sums;
    }
}
