package dev.resistivity.internal.io.survey.common;

import java.util.Collections;
import java.util.List;
import java.util.Set;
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

    /** Windows without stated widths count alike. */
    public static Decay even(int count) {
        return new Decay(Collections.nCopies(count, 1.0));
    }

    public String note() {
        return "the chargeability is the mean of " + widths.size() + " decay windows"
                + (Set.copyOf(widths).size() > 1 ? ", weighted by their widths" : "");
    }
}
