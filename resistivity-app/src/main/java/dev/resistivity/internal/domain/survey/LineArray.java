package dev.resistivity.internal.domain.survey;

import java.util.List;
import java.util.function.Consumer;

/** The arrays that roll along one row of electrodes, ordered so that their geometric factors are positive. */
public enum LineArray {
    /** A M N B, a apart. */
    WENNER,
    /** A M N B, with MN = a and AM = NB = n a. */
    SCHLUMBERGER,
    /** B A M N, with BA = MN = a and AM = n a. */
    DIPOLE_DIPOLE,
    /** A M N, with MN = a and AM = n a. */
    POLE_DIPOLE,
    /** A M, a apart. */
    POLE_POLE,
    /** A M N B, with MN = a and AM = n a. B stays where it leaves room for the largest n. */
    GRADIENT;

    /** Whether the array has a separation n besides its spacing a. */
    public boolean hasSeparation() {
        return this != WENNER && this != POLE_POLE;
    }

    /**
     * Gives every reading that fits, by n and then by position.
     *
     * @param row electrode numbers, in order along the row
     * @param a the spacing, in electrode intervals
     */
    public void roll(List<Integer> row, int a, int maxN, Consumer<Reading> readings) {
        int intervals = (row.size() - 1) / a;
        int lastN = !hasSeparation() ? 1 : Math.min(maxN, this == GRADIENT ? intervals - 2 : intervals);
        for (int n = 1; n <= lastN; n++) {
            int[] places = places(n, lastN);
            long span = (long) a * Math.max(places[1], Math.max(places[2], places[3]));
            for (int first = 0; first + span < row.size(); first++) {
                int[] numbers = new int[4];
                for (int i = 0; i < 4; i++) {
                    numbers[i] = places[i] < 0 ? 0 : row.get(first + a * places[i]);
                }
                readings.accept(new Reading(numbers[0], numbers[1], numbers[2], numbers[3]));
            }
        }
    }

    /** Where A, B, M and N stand, in units of a from the first of them; −1 is remote. */
    private int[] places(int n, int lastN) {
        return switch (this) {
            case WENNER, SCHLUMBERGER -> new int[] {0, 2 * n + 1, n, n + 1};
            case DIPOLE_DIPOLE -> new int[] {1, 0, n + 1, n + 2};
            case POLE_DIPOLE -> new int[] {0, -1, n, n + 1};
            case POLE_POLE -> new int[] {0, -1, 1, -1};
            case GRADIENT -> new int[] {0, lastN + 2, n, n + 1};
        };
    }
}
