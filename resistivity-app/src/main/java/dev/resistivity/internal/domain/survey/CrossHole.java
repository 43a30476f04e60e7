package dev.resistivity.internal.domain.survey;

import java.util.List;
import java.util.function.Consumer;

/** The arrays between two boreholes, each of which holds a pair of electrodes. */
public enum CrossHole {
    /** Current crosses from hole to hole, which gives strong signals. */
    AM_BN,
    /** Current flows along one hole, and the voltage is taken along the other. */
    AB_MN;

    /**
     * Gives every reading that fits.
     *
     * @param a the length of each pair, in electrode intervals
     * @param maxOffset the most intervals by which one pair may be further down its hole than the other
     */
    public void between(List<Integer> one, List<Integer> other, int a, int maxOffset, Consumer<Reading> readings) {
        for (int i = 0; i + a < one.size(); i++) {
            for (int j = Math.max(0, i - maxOffset); j + a < other.size() && j - i <= maxOffset; j++) {
                readings.accept(
                        this == AM_BN
                                ? new Reading(one.get(i), other.get(j), one.get(i + a), other.get(j + a))
                                : new Reading(one.get(i), one.get(i + a), other.get(j), other.get(j + a)));
            }
        }
    }
}
