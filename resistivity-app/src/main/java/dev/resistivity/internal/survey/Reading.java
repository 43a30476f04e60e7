package dev.resistivity.internal.survey;

/** Current enters at A and leaves at B; the voltage is V_M − V_N. Electrodes count from 1, and 0 is a remote one. */
public record Reading(int a, int b, int m, int n) {
    /** Whether the reading can be simulated: it has a current and a potential electrode, and uses none twice. */
    public boolean isSound() {
        return a != b && m != n && (a == 0 || (a != m && a != n)) && (b == 0 || (b != m && b != n));
    }
}
