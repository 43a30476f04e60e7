package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Material;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The readings of complex resistivities |ρ| exp(iφ), from real solves alone. A reading of |ρ| exp(sφ) is analytic in s,
 * so the polynomial through some real s is continued to s = i. The materials' middle phase is taken out first.
 *
 * @param resistances the magnitudes, with the sign of the real part; ohm
 * @param phases of the readings with that sign taken out; rad
 * @param magnitudeErrors relative, beyond those of the earth without phases
 * @param phaseErrors rad
 */
record Phases(double[] resistances, double[] phases, double[] magnitudeErrors, double[] phaseErrors) {
    /** The least step in s times the phases' range. Shorter ones would magnify the solver's noise. */
    private static final double STEP = 0.15;

    /** Ranges of phase, in rad, up to which one step and two steps each way suffice. */
    private static final double NARROW = 0.05;

    private static final double WIDE = 0.4;

    /** @param solve gives another earth's readings on the meshes of the plain one's */
    static Phases of(Earth earth, Estimate plain, Function<Earth, Estimate> solve) {
        // Gridded cells and pipes have no phase.
        DoubleStream none =
                earth.gridded().isEmpty() && earth.pipes().isEmpty() ? DoubleStream.empty() : DoubleStream.of(0);
        var all = DoubleStream.concat(earth.materials().stream().mapToDouble(Material::phase), none)
                .summaryStatistics();
        double range = all.getMax() - all.getMin();
        double middle = all.getMin() + range / 2;
        int reach = range == 0 ? 0 : range <= NARROW ? 1 : range <= WIDE ? 2 : 3;
        double step = Math.max(1, STEP / Math.max(range, Math.abs(middle) / 20));
        Estimate[] solved = new Estimate[2 * reach + 1];
        for (int k = -reach; k <= reach; k++) {
            double s = k * step;
            solved[reach + k] = k == 0 ? plain : solve.apply(earth.withEach(material -> material.continued(s)));
        }
        double[] slopeErrors = reach == 0
                ? new double[plain.count()]
                : Comparison.of(solved[reach + 1], solved[reach - 1], Math.min(1, 4 * step * range))
                        .errors();
        double[][] weights = weights(reach, reach, step);
        double[][] fewer = weights(Math.max(reach - 1, 0), reach, step);
        int count = plain.count();
        var found = new Phases(new double[count], new double[count], new double[count], new double[count]);
        for (int m = 0; m < count; m++) {
            double[] f = new double[solved.length];
            double noise = -Comparison.noise(plain, m);
            for (int k = 0; k < f.length; k++) {
                f[k] = solved[k].resistances()[m] * Math.exp((reach - k) * step * middle);
                noise += Math.abs(weights[0][k]) * Comparison.noise(solved[k], m);
            }
            double re = dot(weights[0], f);
            double im = dot(weights[1], f);
            double size = Math.hypot(re, im);
            double slope = Math.max(Math.abs(im) / size, range / 4);
            // With one step each way, each further derivative is at most the range times the one before.
            double[] left = reach == 1
                    ? new double[] {
                        slope * range * range * range * (1 + step * step) / 24,
                        slope * range * range * (1 + step * step) / 6
                    }
                    : new double[] {Math.abs(re - dot(fewer[0], f)) / size, Math.abs(im - dot(fewer[1], f)) / size};
            double real = re * Math.cos(middle) - im * Math.sin(middle);
            found.resistances[m] = Math.copySign(size, real);
            found.phases[m] = Math.atan((re * Math.sin(middle) + im * Math.cos(middle)) / real);
            found.phaseErrors[m] = left[1] + slopeErrors[m] / (2 * step);
            found.magnitudeErrors[m] = left[0] + Math.max(noise, 0) + range * found.phaseErrors[m];
        }
        return found;
    }

    /** The real and imaginary parts at s = i of the Lagrange polynomials on the middle nodes of all. */
    private static double[][] weights(int reach, int all, double step) {
        double[][] weights = new double[2][2 * all + 1];
        for (int k = -reach; k <= reach; k++) {
            double re = 1;
            double im = 0;
            for (int j = -reach; j <= reach; j++) {
                if (j != k) {
                    double next = (-j * step * re - im) / ((k - j) * step);
                    im = (re - j * step * im) / ((k - j) * step);
                    re = next;
                }
            }
            weights[0][all + k] = re;
            weights[1][all + k] = im;
        }
        return weights;
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
    }
}
