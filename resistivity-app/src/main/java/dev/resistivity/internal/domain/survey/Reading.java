package dev.resistivity.internal.domain.survey;

import dev.resistivity.internal.domain.geometry.Point;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Current enters at A and leaves at B; the voltage is V_M − V_N. Electrodes count from 1, and 0 is a remote one. */
public record Reading(int a, int b, int m, int n) {
    /** Whether the reading can be simulated: it has a current and a potential electrode, and uses none twice. */
    public boolean isSound() {
        return a != b && m != n && (a == 0 || (a != m && a != n)) && (b == 0 || (b != m && b != n));
    }

    /** Whether the reading is sound, and its electrodes are at different places. */
    public boolean isSoundAt(List<Point> electrodes) {
        return isSound() && sharingAPlace(electrodes).isEmpty();
    }

    /** An electrode of the reading that is within a micrometre of another. */
    public OptionalInt sharingAPlace(List<Point> electrodes) {
        int[] e = {a, b, m, n};
        for (int i = 1; i < 4; i++) {
            for (int j = 0; j < i; j++) {
                if (e[i] > 0 && e[j] > 0 && electrodes.get(e[i] - 1).distance(electrodes.get(e[j] - 1)) < 1e-6) {
                    return OptionalInt.of(e[i]);
                }
            }
        }
        return OptionalInt.empty();
    }

    /** A, B, M and N. */
    public IntStream electrodes() {
        return IntStream.of(a, b, m, n);
    }
}
