package dev.resistivity.internal.forward.section;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.solver.Pairs;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Sums each pair's solutions over the wavenumbers, and says what error that leaves in the readings. Immutable. */
final class StrikeTransform {
    /** A second interpolation with this share of the band errs over ten times as much, and so bounds the first's error. */
    private static final double NARROWER = 0.8;

    private final Pairs pairs;
    private final Wavenumbers wavenumbers;

    /** By wavenumber, then by pair. */
    private final double[][] weights;

    /** Per pair: the angle to the section, or for an interpolated one the weights of its error. */
    private final double[] angles;

    private final double[][] doubts;

    /**
     * How far apart each pair's electrodes are, in lengths over which the fields fall as exp(−k r) or faster.
     *
     * @param across in the section, m
     * @param along the strike, m
     * @param longest distance of a pair, as the slowest fall sees it
     */
    record Distances(double[] across, double[] along, double longest, double stretch) {
        /** Anisotropy stretches the section against the strike by √(σ_yy / σ), for σ between its two principal values. */
        static Distances of(Measurements measurements, Frame frame, Earth earth) {
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (Material material : earth.materials()) {
                Tensor rho = frame.rotation().toLocal(material.resistivity());
                double mean = (rho.xx() + rho.zz()) / 2;
                double radius = Math.hypot((rho.xx() - rho.zz()) / 2, rho.xz());
                least = Math.min(least, Math.sqrt((mean - radius) / rho.yy()));
                most = Math.max(most, Math.sqrt((mean + radius) / rho.yy()));
            }
            least = earth.gridded().isPresent() ? Math.min(least, 1) : least;
            Pairs pairs = measurements.pairs();
            double[] across = new double[pairs.size()];
            double[] along = new double[pairs.size()];
            Frame turn = frame.rotation();
            for (int pair = 0; pair < across.length; pair++) {
                Point offset = turn.toLocal(measurements.offset(pair));
                across[pair] = least * Math.sqrt(offset.x() * offset.x() + offset.z() * offset.z());
                // The error is of second order in so small an offset.
                along[pair] = Math.abs(offset.y()) < 1e-5 * across[pair] ? 0 : Math.abs(offset.y());
            }
            return new Distances(across, along, Math.max(most, 1) * measurements.span(), least);
        }

        double angle(int pair) {
            return along[pair] == 0 ? 0 : Math.min(Math.atan2(along[pair], across[pair]), Math.PI / 4);
        }

        /** Wavenumbers from k r = {@code lowest} at the longest distance, with an aliasing within the tolerance. */
        Wavenumbers wavenumbers(double lowest, double tolerance) {
            double angle = 0;
            double highest = 0;
            for (int pair = 0; pair < across.length; pair++) {
                angle = Math.max(angle, angle(pair));
                highest = Math.max(highest, Wavenumbers.highest(across[pair], along[pair], tolerance));
            }
            return new Wavenumbers(lowest / longest, highest, Wavenumbers.stepFor(tolerance, angle));
        }
    }

    /** Per measurement, in ohm. */
    record Errors(double[] aliasing, double[] tail) {}

    StrikeTransform(Pairs pairs, Distances distances, Wavenumbers wavenumbers) {
        this.pairs = pairs;
        this.wavenumbers = wavenumbers;
        weights = new double[wavenumbers.values().length][pairs.size()];
        angles = new double[pairs.size()];
        doubts = new double[pairs.size()][0];
        double[] onLine = wavenumbers.direct(0);
        Map<Double, double[][]> interpolated = new HashMap<>();
        for (int pair = 0; pair < pairs.size(); pair++) {
            double along = distances.along[pair];
            double[] own;
            if (Wavenumbers.isDirect(distances.across[pair], along)) {
                own = along == 0 ? onLine : wavenumbers.direct(along);
                angles[pair] = distances.angle(pair);
            } else {
                double[][] both = interpolated.computeIfAbsent(along, this::interpolating);
                own = both[0];
                doubts[pair] = both[1];
            }
            for (int j = 0; j < own.length; j++) {
                weights[j][pair] = own[j];
            }
        }
    }

    private double[][] interpolating(double along) {
        double[] own = wavenumbers.interpolating(along, 1);
        double[] doubt = wavenumbers.interpolating(along, NARROWER);
        Arrays.setAll(doubt, j -> doubt[j] - own[j]);
        return new double[][] {own, doubt};
    }

    Wavenumbers wavenumbers() {
        return wavenumbers;
    }

    /** By wavenumber, then by pair. They must not be changed. */
    double[][] weights() {
        return weights;
    }

    /** Per pair the potential of 1 A, from the solutions by wavenumber and then by pair. */
    double[] poles(double[][] solutions) {
        double[] poles = new double[pairs.size()];
        for (int j = 0; j < weights.length; j++) {
            addProducts(weights[j], solutions[j], poles);
        }
        return poles;
    }

    private static void addProducts(double[] a, double[] b, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += a[i] * b[i];
        }
    }

    Errors errors(double[][] solutions) {
        Errors errors = new Errors(new double[pairs.measurementCount()], new double[pairs.measurementCount()]);
        double[] k = wavenumbers.values();
        double[] whole = new double[k.length];
        double[] direct = new double[k.length];
        double onLine = Wavenumbers.aliasing(wavenumbers.step(), 0);
        for (int m = 0; m < pairs.measurementCount(); m++) {
            Arrays.fill(whole, 0);
            Arrays.fill(direct, 0);
            double angle = 0;
            double interpolation = 0;
            for (int term = 0; term < 4; term++) {
                int pair = pairs.pair(m, term);
                if (pair >= 0) {
                    angle = Math.max(angle, angles[pair]);
                    interpolation += add(solutions, pair, Pairs.sign(term), whole, direct);
                }
            }
            double size = 0;
            for (int j = 1; j < k.length; j++) {
                size += wavenumbers.step() * k[j] * Math.abs(direct[j]) / Math.PI;
            }
            errors.aliasing[m] = Math.abs(interpolation)
                    + wavenumbers.truncationError(direct)
                    + size * (angle == 0 ? onLine : Wavenumbers.aliasing(wavenumbers.step(), angle));
            errors.tail[m] = wavenumbers.tailError(whole);
        }
        return errors;
    }

    /** Adds a pair to a reading's spectrum and to its directly summed part, and returns its interpolation's error. */
    private double add(double[][] solutions, int pair, int sign, double[] whole, double[] direct) {
        double doubt = 0;
        for (int j = 0; j < whole.length; j++) {
            double value = sign * solutions[j][pair];
            whole[j] += value;
            if (doubts[pair].length == 0) {
                direct[j] += value;
            } else {
                doubt += doubts[pair][j] * value;
            }
        }
        return doubt;
    }

    /** Per measurement, the error in ohm from giving no end to what makes two earths' solutions differ. */
    double[] endErrors(double[][] with, double[][] without, double distance) {
        double[] errors = new double[pairs.measurementCount()];
        double[] spectrum = new double[with.length];
        for (int m = 0; m < errors.length; m++) {
            for (int j = 0; j < spectrum.length; j++) {
                spectrum[j] = pairs.combine(m, with[j]) - pairs.combine(m, without[j]);
            }
            errors[m] = wavenumbers.endError(spectrum, distance);
        }
        return errors;
    }
}
