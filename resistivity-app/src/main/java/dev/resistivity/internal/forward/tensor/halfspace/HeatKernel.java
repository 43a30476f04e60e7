package dev.resistivity.internal.forward.tensor.halfspace;

import dev.resistivity.internal.forward.tensor.grid.InterpolationWeights;
import dev.resistivity.internal.forward.tensor.grid.Level;
import dev.resistivity.solver.Face;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** H(t) = Σ exp(−λt) v vᵀ over the modes Kv = λMv of one axis, between the electrodes' footprints. */
final class HeatKernel {
    private static final int MOST_REMEMBERED = 50_000;

    private final double[] rates;

    /** Per load, which of the distinct footprints along this axis it has; and per footprint, its value of each mode. */
    private final int[] kinds;

    private final double[][] modes;

    HeatKernel(Level level, int axis, double conductivity) {
        List<InterpolationWeights> distinct = new ArrayList<>();
        Map<List<Double>, Integer> seen = new HashMap<>();
        kinds = new int[level.footprints().size()];
        for (int load = 0; load < kinds.length; load++) {
            InterpolationWeights footprint = level.footprints().get(load);
            List<Double> key =
                    List.of((double) footprint.first()[axis], footprint.weights()[axis][0]);
            kinds[load] = seen.computeIfAbsent(key, k -> {
                distinct.add(footprint);
                return distinct.size() - 1;
            });
        }
        double low =
                level.absorption(List.of(Face.X_LOW, Face.Y_LOW, Face.Z_LOW).get(axis));
        double high =
                level.absorption(List.of(Face.X_HIGH, Face.Y_HIGH, Face.Z_HIGH).get(axis));
        Pencil pencil = new Pencil(level.grid().coordinates(axis), level.element(), low, high);
        double[] eigenvalues = pencil.eigenvalues();
        rates = Arrays.stream(eigenvalues).map(lambda -> conductivity * lambda).toArray();
        modes = new double[distinct.size()][rates.length];
        List<double[]> close = new ArrayList<>();
        for (int m = 0; m < rates.length; m++) {
            if (m > 0 && eigenvalues[m] > eigenvalues[m - 1] * (1 + Pencil.CLOSE)) {
                close.clear();
            }
            double[] mode = pencil.mode(eigenvalues[m], close);
            close.add(mode);
            for (int kind = 0; kind < modes.length; kind++) {
                InterpolationWeights footprint = distinct.get(kind);
                for (int t = 0; t < footprint.weights()[axis].length; t++) {
                    modes[kind][m] +=
                            footprint.weights()[axis][t] * mode[footprint.first()[axis] + t];
                }
            }
        }
    }

    double slowestRate() {
        return rates[0];
    }

    double fastestRate() {
        return rates[rates.length - 1];
    }

    /** The kernel at some increasing times. */
    final class Table {
        /** Per mode, exp(−λt) for as long as it counts. */
        private final double[][] decays = new double[rates.length][];

        private final Map<Long, double[]> remembered = new HashMap<>();

        Table(double[] times) {
            for (int m = 0; m < rates.length; m++) {
                decays[m] = new double[times.length];
                for (int t = 0; t < times.length && rates[m] * times[t] < 40; t++) {
                    decays[m][t] = Math.exp(-rates[m] * times[t]);
                }
            }
        }

        double[] between(int load, int other) {
            int a = Math.min(kinds[load], kinds[other]);
            int b = Math.max(kinds[load], kinds[other]);
            long key = (long) a * modes.length + b;
            double[] kernel = remembered.get(key);
            if (kernel == null) {
                kernel = new double[decays[0].length];
                for (int m = 0; m < rates.length; m++) {
                    add(modes[a][m] * modes[b][m], decays[m], kernel);
                }
                if (remembered.size() < MOST_REMEMBERED) {
                    remembered.put(key, kernel);
                }
            }
            return kernel;
        }

        private static void add(double factor, double[] decay, double[] kernel) {
            for (int t = 0; t < kernel.length; t++) {
                kernel[t] += factor * decay[t];
            }
        }
    }
}
