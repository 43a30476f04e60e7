package dev.resistivity.internal.inversion.fitting;

import java.util.Arrays;

/** Arithmetic on arrays of equal length. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double rms(double[] a) {
        return Math.sqrt(dot(a, a) / a.length);
    }

    /** a + factor b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = a.clone();
        add(sum, factor, b);
        return sum;
    }

    public static void add(double[] sum, double factor, double[] b) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * b[i];
        }
    }

    /** Entry by entry. */
    public static double[] times(double[] a, double[] b) {
        double[] product = new double[a.length];
        Arrays.setAll(product, i -> a[i] * b[i]);
        return product;
    }

    /** Entry by entry. */
    public static double[] over(double[] a, double[] b) {
        double[] quotient = new double[a.length];
        Arrays.setAll(quotient, i -> a[i] / b[i]);
        return quotient;
    }

    public static double[] scaled(double factor, double[] a) {
        return Arrays.stream(a).map(value -> factor * value).toArray();
    }

    public static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    /** The entries at these places. */
    public static double[] at(double[] a, int[] places) {
        double[] chosen = new double[places.length];
        Arrays.setAll(chosen, i -> a[places[i]]);
        return chosen;
    }

    /** The transpose of {@link #at}: zeros, with each value added at its place. */
    public static double[] spread(double[] values, int[] places, int length) {
        double[] sums = new double[length];
        for (int i = 0; i < places.length; i++) {
            sums[places[i]] += values[i];
        }
        return sums;
    }

    public static double median(double[] a) {
        double[] sorted = a.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
