package dev.resistivity.internal.io.survey.common;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The windows of a decay curve, which give one chargeability: their mean, weighted by their widths. */
public record Decay(List<Double> widths) {
    /** NaN if any window lacks its value. */
    public double mean(IntToDoubleFunction window) {
        double sum = 0;
        double width = 0;
        for (int i = 0; i < widths.size(); i++) {
            sum += widths.get(i) * window.applyAsDouble(i);
            width += widths.get(i);
        }
        return sum / width;
    }

    public String note() {
        return "the chargeability is the mean of " + widths.size() + " decay windows, weighted by their widths";
    }
}
