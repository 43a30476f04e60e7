package dev.resistivity.internal.domain.model;

/** A range of values. */
public record Interval(double low, double high) {
    public static final Interval POSITIVE = new Interval(0, Double.POSITIVE_INFINITY);
}
